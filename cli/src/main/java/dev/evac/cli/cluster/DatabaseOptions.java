package dev.evac.cli.cluster;

import dev.evac.model.fault.BadInputException;
import dev.evac.sink.query.DatabaseLogin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who logs in to PostgreSQL. The password is never an argument, since any user of the machine can read those. */
public final class DatabaseOptions {
    @Option(
            names = "--jdbc-user",
            paramLabel = "NAME",
            description = "The database's user, who for connect is its owner. Default: $EVAC_JDBC_USER, or evac.")
    private String user = variable("EVAC_JDBC_USER", "evac");

    @Option(
            names = "--jdbc-password-file",
            paramLabel = "FILE",
            description = "Holds that user's password. Default: the value of $" + DatabaseLogin.PASSWORD_VARIABLE + ".")
    private @Nullable Path passwordFile;

    public DatabaseLogin login(String url) {
        return new DatabaseLogin(url, user, password());
    }

    /** Empty if there is none. */
    private String password() {
        if (passwordFile == null) {
            return variable(DatabaseLogin.PASSWORD_VARIABLE, "");
        }
        try {
            return Files.readString(passwordFile).lines().findFirst().orElse("");
        } catch (IOException e) {
            throw new BadInputException(
                    "--jdbc-password-file " + passwordFile + " cannot be read (" + e
                            + "). Check its path and its owner.",
                    e);
        }
    }

    static String variable(String name, String otherwise) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? otherwise : value;
    }
}
