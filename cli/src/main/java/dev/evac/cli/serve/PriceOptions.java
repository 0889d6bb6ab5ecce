package dev.evac.cli.serve;

import dev.evac.model.settings.PriceUnit;
import dev.evac.runtime.live.PriceSettings;
import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what the stations are and how they are priced. */
final class PriceOptions {

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "The station list. It is read again whenever it changes.")
    @Nullable
    Path stations;

    @Mixin
    private PolicyOptions policy = new PolicyOptions();

    @Option(
            names = "--price",
            paramLabel = "PRICE",
            description = "The normal price, where the list gives none. Without prices, evac posts an index.")
    private @Nullable Double price;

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
        return policy.settings(price, currency, unit, timeZone);
    }
}
