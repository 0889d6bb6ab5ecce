package dev.evac.gateway.access;

import dev.evac.schemas.avro.SchemaNames;
import io.javalin.http.Context;
import java.time.Clock;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks an HTTP request's access token and rate limit, and throws a {@link HttpProblemException} if it is refused. */
public final class AccessGuard {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(127(\\.\\d{1,3}){3}|localhost|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern BEARER = Pattern.compile("Bearer +(\\S+) *", Pattern.CASE_INSENSITIVE);

    private final Supplier<Secrets> secrets;
    private final RateLimit rate;
    private final int perSecond;

    public AccessGuard(Supplier<Secrets> secrets, int perSecond, Clock clock) {
        this.secrets = secrets;
        this.perSecond = perSecond;
        rate = new RateLimit(perSecond, 2.0 * perSecond, clock);
    }

    public void require(Context context, Permission permission) {
        Secrets current = secrets.get();
        Matcher bearer = BEARER.matcher(Objects.requireNonNullElse(context.header("Authorization"), ""));
        Set<Permission> permissions = bearer.matches() ? current.rightsOf(bearer.group(1)) : Set.of();
        if (!rate.allows(permissions.isEmpty() ? "address " + context.ip() : "token " + bearer.group(1))) {
            throw new HttpProblemException(
                            429,
                            "too_many_requests",
                            "A caller may make " + perSecond
                                    + " requests a second. Slow down, send batches, or raise --rate-limit.")
                    .withHeader("Retry-After", "1");
        }
        if (current.tokens() == null) {
            // A web page can reach loopback through the user's browser, under its own origin or host name.
            if (!namesLoopback(context) || isFromAnotherSite(context)) {
                throw new HttpProblemException(
                        403,
                        "not_local",
                        "Without --tokens, evac serves only programs on its own machine, at 127.0.0.1 or localhost.");
            }
        } else if (permissions.isEmpty()) {
            throw new HttpProblemException(
                            401, "no_token", "Send a token from the --tokens file, as in: Authorization: Bearer TOKEN")
                    .withHeader("WWW-Authenticate", "Bearer");
        } else if (!permissions.contains(permission) && !permissions.contains(Permission.ADMIN)) {
            throw new HttpProblemException(
                    403, "no_right", "This needs a token with the right " + SchemaNames.symbol(permission) + ".");
        }
    }

    /** A page that has made its own name lead to 127.0.0.1 still sends that name as the host. */
    public static boolean namesLoopback(Context context) {
        return isLoopback(Objects.requireNonNullElse(context.header("Host"), ""));
    }

    /** {@code host} may have a port. */
    public static boolean isLoopback(String host) {
        return LOOPBACK_HOST.matcher(host).matches();
    }

    /** Whether a browser sent the request for a page that is not evac's. */
    public static boolean isFromAnotherSite(Context context) {
        String origin = context.header("Origin");
        return origin != null && !origin.endsWith("://" + context.header("Host"));
    }
}
