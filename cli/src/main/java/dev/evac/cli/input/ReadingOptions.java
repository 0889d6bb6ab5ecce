package dev.evac.cli.input;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DecimalMark;
import dev.evac.producers.cell.DurationUnit;
import dev.evac.producers.cell.EnergyUnit;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.survey.Sharing;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how session files and station lists are read. */
public final class ReadingOptions {
    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times and opening hours that name none, such as Europe/London, and in which results are shown. Default: UTC, or for results the log's own.")
    private @Nullable String timeZone;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "Use sessions that start on or after this day or moment: 2024-03-01 or 2024-03-01T06:00.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "Use sessions that start up to and including this day, or before this moment.")
    private @Nullable String to;

    @Option(
            names = "--column",
            paramLabel = "FIELD=NAME",
            description =
                    "The log's column (name, number or none) for a field: start, start_time, end, end_time, duration, energy, site, charger, connector, model, lat, lon and others.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--station-column",
            paramLabel = "FIELD=NAME",
            description =
                    "The same for the station list: site, charger, lat, lon, places, kw, model, access and others.")
    private Map<String, String> stationColumns = new LinkedHashMap<>();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd|ydm",
            description = "How to read dates such as 03/04/24. ydm mends ISO dates whose day and month are swapped.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "How to read numbers such as 1,234.")
    private @Nullable String decimalMark;

    @Option(names = "--energy-unit", paramLabel = "wh|kwh|mwh", description = "The unit of the log's energy.")
    private @Nullable String energyUnit;

    @Option(
            names = "--duration-unit",
            paramLabel = "UNIT",
            description = "The unit of the log's durations: milliseconds, seconds, minutes, hours or days.")
    private @Nullable String durationUnit;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text that is not Unicode or Western European, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet to read in a workbook. Repeat it for a second workbook.")
    private List<String> sheets = new ArrayList<>();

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
        ZoneId zone = TimeFlags.zone(timeZone);
        ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
        ReadOptions reading = new ReadOptions(
                zone,
                TimeFlags.from(from, clock),
                TimeFlags.to(to, clock),
                columns,
                stationColumns,
                choice("--date-order", dateOrder, DateOrder.values()),
                choice("--decimal-mark", decimalMark, DecimalMark.values()),
                choice("--energy-unit", energyUnit, EnergyUnit.values()),
                choice("--duration-unit", durationUnit, DurationUnit.values()),
                charset(),
                sheets);
        return new SurveyOptions(
                reading,
                price,
                currency == null ? null : currency.toUpperCase(Locale.ROOT),
                target,
                Objects.requireNonNullElse(choice("--sharing", sharing, Sharing.values()), Sharing.EQUAL));
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--encoding " + CellText.quote(String.valueOf(encoding))
                            + " is not an encoding. Pass a name such as windows-1250 or Shift_JIS.",
                    e);
        }
    }

    private static <E extends Enum<E>> @Nullable E choice(String flag, @Nullable String text, E[] values) {
        if (text == null) {
            return null;
        }
        return Stream.of(values)
                .filter(value -> value.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException(flag + " cannot be " + CellText.quote(text) + ". Pass one of: "
                        + Stream.of(values).map(SchemaNames::symbol).collect(Collectors.joining(", "))
                        + "."));
    }
}
