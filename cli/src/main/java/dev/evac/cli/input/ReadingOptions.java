package dev.evac.cli.input;

import dev.evac.producers.survey.Sharing;
import dev.evac.producers.survey.SurveyOptions;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that settle how session files and station lists are read. */
public final class ReadingOptions {
    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times and opening hours that name none, such as Europe/London, and in which results are shown. Default: UTC, or for results the log's own.")
    private @Nullable String timeZone;

    @Mixin
    private LogReadingOptions log = new LogReadingOptions();

    @Option(
            names = "--station-column",
            paramLabel = "FIELD=NAME",
            description =
                    "The same for the station list: site, charger, lat, lon, places, kw, model, access and others.")
    private Map<String, String> stationColumns = new LinkedHashMap<>();

    @Option(
            names = "--price",
            paramLabel = "PRICE",
            description =
                    "The normal price of a kWh, where the list gives none. Without prices, results show an index.")
    private @Nullable Double price;

    @Option(names = "--currency", paramLabel = "CODE", description = "The currency of prices, such as EUR.")
    private @Nullable String currency;

    @Option(
            names = "--target",
            paramLabel = "SHARE",
            description = "The share of tries that may be blocked, where the list gives none. Default: 0.05.")
    private @Nullable Double target;

    @Option(
            names = "--sharing",
            paramLabel = "equal|slots",
            description =
                    "Under a limit, cars share power and are slowed (default), or each needs a whole slot and is blocked.")
    private @Nullable String sharing;

    public SurveyOptions options() {
        return new SurveyOptions(
                log.options(TimeFlags.zone(timeZone), stationColumns),
                price,
                currency == null ? null : currency.toUpperCase(Locale.ROOT),
                target,
                Objects.requireNonNullElse(
                        LogReadingOptions.choice("--sharing", sharing, Sharing.values()), Sharing.EQUAL));
    }
}
