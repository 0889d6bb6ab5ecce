package dev.evac.sink.query;

import dev.evac.model.fault.BadInputException;
import java.util.regex.Pattern;

/**
 * Where PostgreSQL is, and who asks. The URL never holds a secret, so a message may show it.
 *
 * @param password empty if there is none
 */
public record DatabaseLogin(String url, String user, String password) {
    public static final String PASSWORD_VARIABLE = "EVAC_JDBC_PASSWORD";

    private static final Pattern LOGIN = Pattern.compile("(?i)password=|//[^?]*@|[?&]user=");

    public DatabaseLogin {
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new BadInputException(
                    (url.isEmpty() ? "--jdbc-url is missing" : "The JDBC URL does not start with jdbc:postgresql:")
                            + ". Write it as jdbc:postgresql://HOST:PORT/DATABASE.");
        }
        if (LOGIN.matcher(url).find()) {
            throw new BadInputException(
                    "The JDBC URL holds a login, which logs and Connect's topics would keep. Pass the name as"
                            + " --jdbc-user, and the password in " + PASSWORD_VARIABLE + " or --jdbc-password-file.");
        }
    }

    @Override
    public String toString() {
        return user + " at " + url;
    }
}
