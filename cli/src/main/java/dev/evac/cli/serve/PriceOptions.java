package dev.evac.cli.serve;

import dev.evac.model.settings.PriceUnit;
import dev.evac.runtime.live.PriceSettings;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the stations are and how they are priced. */
final class PriceOptions {

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "The station list. It is read again whenever it changes.")
    @Nullable
    Path stations;

    @Option(
            names = "--pricing",
            paramLabel = "on|off",
            description = "Post surcharges. Default: off, which only records them (shadow mode).")
    private @Nullable String pricing;

    @Option(names = "--policy", paramLabel = "NAME", description = "The pricing policy. Default: dynamic.")
    private @Nullable String policy;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "price_step (0.025 of the normal price), rise_seconds (60), lock_seconds (1200), stale_seconds (1800) or valid_seconds (60).")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--price",
            paramLabel = "PRICE",
            description = "The normal price, where the list gives none. Without prices, evac posts an index.")
    private @Nullable Double price;

    @Option(
            names = "--tariffs",
            paramLabel = "FILE",
            description =
                    "Prices by time of day, fees and tax, as in examples/tariffs.toml. It is read again whenever it changes.")
    private @Nullable Path tariffs;

    @Option(names = "--currency", paramLabel = "CODE", description = "The currency of prices, such as EUR.")
    private @Nullable String currency;

    @Option(names = "--unit", paramLabel = "kwh|session", description = "What a price is for. Default: kwh.")
    private PriceUnit unit = PriceUnit.KWH;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times and opening hours that name none, where the list gives none. Default: UTC.")
    private @Nullable ZoneId timeZone;

    PriceSettings settings() {
        return new PriceSettings(pricing, policy, settings, price, currency, unit, timeZone, tariffs);
    }
}
