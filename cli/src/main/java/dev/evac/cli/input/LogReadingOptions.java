package dev.evac.cli.input;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DecimalMark;
import dev.evac.producers.cell.DurationUnit;
import dev.evac.producers.cell.EnergyUnit;
import dev.evac.producers.column.ReadOptions;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle how a file's cells are read, and which of a log's sessions are used. */
public final class LogReadingOptions {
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

    /** {@code zone} is that of times that name none. */
    public ReadOptions options(@Nullable ZoneId zone, Map<String, String> stationColumns) {
        ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
        return new ReadOptions(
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

    static <E extends Enum<E>> @Nullable E choice(String flag, @Nullable String text, E[] values) {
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
