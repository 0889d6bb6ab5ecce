package dev.evac.gateway.ocpi.wire;

import dev.evac.gateway.access.AccessGuard;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How evac reaches its OCPI partner, and is reached by it.
 *
 * @param token the one that the operator was given; null for open data, or once evac has registered
 * @param publicUrl where the partner reaches evac's listener; null for the listener's own address
 * @param alsoTrusted further origins of the partner's, which may be sent its token
 * @param historyDays how far back the first pull asks for sessions
 */
public record OcpiOptions(
        URI versions,
        @Nullable String token,
        @Nullable URI publicUrl,
        List<URI> alsoTrusted,
        OcpiParty party,
        int pollSeconds,
        int historyDays) {

    public static final String TOKEN_VARIABLE = "EVAC_OCPI_TOKEN";
    public static final int USUAL_POLL_SECONDS = 30;
    public static final int USUAL_HISTORY_DAYS = 90;

    public OcpiOptions {
        requireWeb("--ocpi", versions);
        alsoTrusted.forEach(origin -> requireWeb("--ocpi-allow", origin));
        alsoTrusted = List.copyOf(alsoTrusted);
        if (publicUrl != null) {
            requireWeb("--public-url", publicUrl);
            if (publicUrl.getRawQuery() != null) {
                throw new BadInputException("--public-url must have no query, since evac adds paths to it.");
            }
        }
        if (token != null && !isToken(token)) {
            throw new BadInputException(TOKEN_VARIABLE
                    + " must be the token alone, in printable ASCII with no spaces, and without the word Token.");
        }
        Require.between("--ocpi-poll", pollSeconds, 1, 86_400);
        Require.between("--ocpi-history", historyDays, 0, 7300);
    }

    public static OcpiOptions usual(URI versions, @Nullable String token) {
        return new OcpiOptions(
                versions, token, null, List.of(), OcpiParty.USUAL, USUAL_POLL_SECONDS, USUAL_HISTORY_DAYS);
    }

    /** Longer than OCPI allows, as some back offices' tokens are. */
    public static boolean isToken(String text) {
        return text.matches("[!-~]{1,1024}");
    }

    /** The scheme, host and port. */
    public static String originOf(URI url) {
        String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
        int usualPort = scheme.equals("https") ? 443 : 80;
        return scheme + "://" + String.valueOf(url.getHost()).toLowerCase(Locale.ROOT)
                + (url.getPort() < 0 || url.getPort() == usualPort ? "" : ":" + url.getPort());
    }

    /** Whether the operator has named this URL's origin as the partner's. */
    public boolean trusts(URI url) {
        return Stream.concat(Stream.of(versions), alsoTrusted.stream())
                .anyMatch(named -> originOf(named).equals(originOf(url)));
    }

    public boolean isPartnerLocal() {
        return AccessGuard.isLoopback(versions.getHost());
    }

    /** Without the token, or a key in the URL's query. */
    @Override
    public String toString() {
        return "OCPI at " + originOf(versions);
    }

    private static void requireWeb(String option, URI url) {
        if (!String.valueOf(url.getScheme()).matches("(?i)https?")
                || url.getHost() == null
                || url.getRawUserInfo() != null
                || url.getRawFragment() != null) {
            throw new BadInputException(option + " must be like https://HOST/PATH, with no password in it.");
        }
    }
}
