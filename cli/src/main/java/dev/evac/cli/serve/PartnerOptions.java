package dev.evac.cli.serve;

import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.model.fault.BadInputException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an OCPI partner. */
final class PartnerOptions {

    @Option(
            names = "--ocpi",
            paramLabel = "URL",
            description = "Take stations and sessions from this OCPI 2.2.1 versions URL, with the first token in "
                    + OcpiOptions.TOKEN_VARIABLE + ".")
    private @Nullable URI versions;

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where the OCPI partner reaches evac, whose versions are then at URL/ocpi/versions.")
    private @Nullable URI publicUrl;

    @Option(
            names = "--ocpi-allow",
            paramLabel = "URL",
            description = "A further host of the partner's, which may be sent its token.")
    private List<URI> alsoTrusted = new ArrayList<>();

    @Option(
            names = "--ocpi-party",
            paramLabel = "CC-PPP",
            description = "evac's own country code and party id. Default: ZZ-EVC.")
    private @Nullable String party;

    @Option(names = "--ocpi-poll", paramLabel = "SECONDS", description = "The time between two pulls. Default: 30.")
    private int pollSeconds = OcpiOptions.USUAL_POLL_SECONDS;

    @Option(
            names = "--ocpi-history",
            paramLabel = "DAYS",
            description = "How far back the first pull asks for CDRs, or for Sessions if there are none. Default: 90.")
    private int historyDays = OcpiOptions.USUAL_HISTORY_DAYS;

    /** Those that mean nothing without {@code --ocpi}. */
    static Stream<String> dependent() {
        return Stream.of("--public-url", "--ocpi-allow", "--ocpi-party", "--ocpi-poll", "--ocpi-history");
    }

    /** Null without {@code --ocpi}. {@code given} are those of {@link #dependent} that were passed. */
    @Nullable
    OcpiOptions settings(List<String> given) {
        if (versions == null) {
            if (!given.isEmpty()) {
                throw new BadInputException(given.get(0) + " is for an OCPI partner. Pass --ocpi URL too, or drop it.");
            }
            return null;
        }
        String token = Objects.requireNonNullElse(System.getenv(OcpiOptions.TOKEN_VARIABLE), "")
                .strip();
        return new OcpiOptions(
                versions,
                token.isEmpty() ? null : token,
                publicUrl,
                alsoTrusted,
                party == null ? OcpiParty.USUAL : OcpiParty.parse(party),
                pollSeconds,
                historyDays);
    }
}
