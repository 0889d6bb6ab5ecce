package dev.evac.cli.serve;

import dev.evac.gateway.roster.PilotRequest;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.runtime.live.PriceSettings;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how surcharges and bills are made, for real sessions and played ones alike. */
final class PolicyOptions {
    @Option(
            names = "--pricing",
            paramLabel = "on|off|pilot",
            description =
                    "Post surcharges, only record them (shadow mode), or switch them by a randomised trial. Default: off.")
    private @Nullable String pricing;

    @Option(names = "--policy", paramLabel = "NAME", description = "The pricing policy. Default: dynamic.")
    private @Nullable String policy;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "price_step (0.025 of the normal price), rise_seconds (60), lock_seconds (1200), stale_seconds (1800), valid_seconds (60) or learn_sessions (200).")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--tariffs",
            paramLabel = "FILE",
            description =
                    "Prices by time of day, fees and tax, as in examples/tariffs.toml. serve reads it again whenever it changes.")
    private @Nullable Path tariffs;

    @Option(
            names = "--pilot-weeks",
            paramLabel = "N",
            description =
                    "The pilot's length, an even number that `evac pilot` helps to choose. Default: 8, or in a play all of the log.")
    private @Nullable Integer weeks;

    @Option(
            names = "--pilot-measure",
            paramLabel = "NAME",
            description = "What its verdict is about: sessions, kwh, takings, time_full or moved. Default: sessions.")
    private @Nullable PilotMeasure measure;

    @Option(
            names = "--pilot-block-hours",
            paramLabel = "N",
            description = "How long a zone's pricing stays on or off: 2, 3, 4, 6, 8, 12 or 24. Default: 12.")
    private @Nullable Integer blockHours;

    @Option(
            names = "--pilot-name",
            paramLabel = "NAME",
            description = "A new name starts a new pilot. Default: go on with the latest, or else \"first\".")
    private @Nullable String name;

    @Option(
            names = "--pilot-seed",
            paramLabel = "N",
            description = "Makes the draws repeatable. Default: a random one, or in a play 1.")
    private @Nullable Long seed;

    PriceSettings settings(
            @Nullable Double price, @Nullable String currency, PriceUnit unit, @Nullable ZoneId timeZone) {
        PilotRequest pilot = new PilotRequest(name, weeks, blockHours, measure, seed);
        if (!pilot.equals(PilotRequest.USUAL) && !LiveSettings.PILOT.equals(pricing)) {
            throw new BadInputException("The --pilot options are for a pilot. Add --pricing pilot, or drop them.");
        }
        // So that a wrong one is refused before anything starts.
        pilot.planAt(0);
        return new PriceSettings(pricing, policy, settings, price, currency, unit, timeZone, tariffs, pilot);
    }
}
