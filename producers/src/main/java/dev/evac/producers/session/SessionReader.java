package dev.evac.producers.session;

import dev.evac.model.census.Observed;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Footers;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.table.DataFolderTable;
import dev.evac.producers.table.InputRow;
import dev.evac.producers.table.InputTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads session files row by row, each by its own header. */
public final class SessionReader {
    private static final long EARLIEST = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();
    private static final long LONGEST_STAY = 3653 * Times.DAY;

    private static final double MOST_KWH = 2000;
    private static final int MOST_CONNECTORS = 300_000;
    private static final int LONGEST_IDENTITY = 1000;

    private final ReadOptions options;
    private final SkippedRows skipped;
    private final long from;
    private final long to;
    private final Notes notes = new Notes();
    private final SessionBuffer buffer = new SessionBuffer();
    private final List<LoggedConnector> connectors = new ArrayList<>();
    private final List<String> fileNames = new ArrayList<>();
    private final List<Path> folders = new ArrayList<>();
    private final LongSummaryStatistics ownStarts = new LongSummaryStatistics();
    private final LongSummaryStatistics otherStarts = new LongSummaryStatistics();
    private final Map<List<Column>, Layout> layouts = new LinkedHashMap<>();
    private final LogClock localTime = new LogClock();
    private long rows;

    /** The files that name places in the same columns, and each connector's index by its cells; -1 for none. */
    private record Layout(PlaceColumns places, Map<String, Integer> known) {}

    /** How one file is read. {@code outcomes} is null unless it is evac's own table of outcomes. */
    private record Source(
            Columns columns,
            SessionTimes times,
            @Nullable EnergyColumns energy,
            PowerColumns power,
            Layout layout,
            @Nullable OutcomeColumns outcomes) {}

    private SessionReader(ReadOptions options, SkippedRows skipped) {
        this.options = options;
        this.skipped = skipped;
        from = options.from() == null ? Long.MIN_VALUE : options.from().toEpochMilli();
        to = options.to() == null ? Times.NEVER : options.to().toEpochMilli();
    }

    /**
     * Reads one log from one or more files, or live services' data folders.
     *
     * @param skippedRowsFile where to list the rows that are not used
     */
    public static RecordedLog read(List<Path> files, ReadOptions options, @Nullable Path skippedRowsFile) {
        try (SkippedRows skipped = new SkippedRows(skippedRowsFile)) {
            SessionReader reader = new SessionReader(options, skipped);
            files.forEach(reader::readFile);
            return reader.finish();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    CellText.oneLine(String.valueOf(skippedRowsFile))
                            + " cannot be written. Choose a place that may be written to.",
                    e);
        }
    }

    /** Whether a file holds sessions, rather than stations with their dates of service and of record-keeping. */
    public static boolean isLog(Path file, ReadOptions options) {
        return Stream.of(SessionFields.START, SessionFields.END, SessionFields.DURATION)
                        .anyMatch(field -> options.columns().containsKey(field.name()))
                || looksLikeLog(file, options);
    }

    /** The same by the file alone, since the columns that the user named may be another file's. */
    public static boolean looksLikeLog(Path file, ReadOptions options) {
        Columns columns = open(file, options, Map.of());
        Predicate<Column> isStart =
                column -> SessionFields.START.rank(column) == 0 || SessionFields.START.rank(column) == 1;
        List<Column> times = columns.all().stream()
                .filter(column -> DateTimeColumns.showsTimes(columns, column, isStart.test(column)))
                .toList();
        long timed = times.stream()
                .filter(column -> !column.matches(SessionFields.OF_A_STATION))
                .count();
        boolean energy = columns.all().stream().anyMatch(column -> SessionFields.ENERGY.rank(column) == 0);
        boolean start = columns.all().stream().anyMatch(isStart);
        boolean end = columns.hasName(SessionFields.END) || columns.hasName(SessionFields.DURATION);
        boolean dated = columns.all().stream()
                .anyMatch(
                        column -> SessionFields.START.rank(column) >= 0 && !column.matches(SessionFields.OF_A_STATION));
        return timed >= 2
                || (timed == 1 && (start || end))
                || (energy && (dated || start || timed == 1 || times.size() >= 2))
                || (columns.hasName(SessionFields.ENERGY)
                        && !columns.hasName(CommonFields.LAT)
                        && MomentOrder.unnamed(columns).size() >= 2);
    }

    private static Columns open(Path file, ReadOptions options, Map<String, String> choices) {
        InputTable table = Files.isDirectory(file)
                ? DataFolderTable.outcomes(file)
                : Columns.open(file, options, SessionFields.ALL, choices);
        return new Columns(table, options, SessionFields.ALL, choices, "--column");
    }

    private void readFile(Path file) {
        boolean folder = Files.isDirectory(file);
        if (folder) {
            folders.add(file);
        }
        // What the user says of columns and units is about the exports beside a folder.
        Columns columns = folder ? open(file, ReadOptions.DEFAULTS, Map.of()) : open(file, options, options.columns());
        InputTable table = columns.table();
        table.requireOneSheet();
        fileNames.add(table.name());
        if (table.sample().isEmpty()) {
            if (!columns.hasName(SessionFields.START) && !columns.isChosen(SessionFields.START)) {
                throw columns.missing("a session's start", SessionFields.START);
            }
            notes.warn("A file has a header and no rows", table.name());
            return;
        }
        if (columns.hasName(CommonFields.LAT) && !isLog(file, options)) {
            throw new BadInputException(
                    table.name()
                            + " has positions and no session's start, so it looks like a station list. Pass it with --stations, or pass --column start=NAME.");
        }
        OutcomeColumns outcomes = OutcomeColumns.find(columns, notes);
        SessionTimes times = new SessionTimes(columns, localTime);
        EnergyColumns energy = EnergyColumns.find(columns);
        PlaceColumns places = new PlaceColumns(columns, times.used(), outcomes != null);
        PowerColumns power = new PowerColumns(columns, times.moments(), notes);
        Layout layout = layouts.computeIfAbsent(places.identifying(), unused -> new Layout(places, new HashMap<>()));
        Source source = new Source(columns, times, energy, power, new Layout(places, layout.known()), outcomes);
        table.forEach(row -> {
            rows++;
            if (folder && outcomes != null && outcomes.hasTariff(row)) {
                notes.warn(
                        "The service has billed by a tariff. A station list holds only its price outside the bands, so a study's takings leave out bands and fees.");
            }
            SkipReason reason = take(source, row);
            if (reason != null) {
                boolean timeless = reason == SkipReason.NO_START || reason == SkipReason.UNREADABLE_START;
                skipped.add(
                        table.name(),
                        row.line(),
                        timeless && Footers.isFurniture(table, row) ? SkipReason.NOT_A_SESSION : reason);
            }
        });
        notes.read("The log is " + table.description() + ".");
        times.describe(notes);

        power.describe();
        if (energy != null) {
            notes.read(energy.description());
        } else {
            notes.warn(
                    "No column holds the energy, so typical sessions stand in. If one does, pass --column energy=NAME",
                    table.name());
        }
    }

    private @Nullable SkipReason take(Source source, InputRow row) {
        InputTable table = source.columns().table();
        SessionTimes times = source.times();
        EnergyColumns energy = source.energy();
        PowerColumns power = source.power();
        if (table.isShifted(row)) {
            return SkipReason.TOO_MANY_CELLS;
        }
        OutcomeColumns outcomes = source.outcomes();
        SkipReason noSession = outcomes == null ? null : outcomes.whyNoSession(row);
        if (noSession != null) {
            return noSession;
        }
        long start = times.start(row);
        if (start <= SessionTimes.UNREADABLE) {
            return start == SessionTimes.MISSING ? SkipReason.NO_START : SkipReason.UNREADABLE_START;
        }
        start += outcomes == null ? 0 : outcomes.waitMillis(row);
        long end = times.end(row, start);
        boolean inPeriod = start >= from && start < to;
        SkipReason fault =
                outcomes != null && outcomes.hasGuessedStay(row) ? SkipReason.GUESSED_STAY : fault(start, end);
        int logged = fault == null
                ? connector(
                        table, row, source.layout().places(), source.layout().known())
                : -1;
        if (logged < 0) {
            return !inPeriod ? SkipReason.OUTSIDE_PERIOD : fault != null ? fault : SkipReason.NO_STATION;
        }
        int staySeconds = (int) Math.max(1, Math.round(Times.toSeconds(end - start)));
        double kwh = energy == null ? Double.NaN : energy.kwh(row);
        connectors.get(logged).add(start, start + staySeconds * Times.SECOND, kwh);
        if (!inPeriod) {
            return SkipReason.OUTSIDE_PERIOD;
        }
        if (energy != null && Double.isNaN(kwh)) {
            notes.warn(
                    "Sessions whose energy is missing or not a number are kept, with their station's typical energy",
                    table.name() + " line " + row.line());
        }
        (outcomes == null ? otherStarts : ownStarts).accept(start);
        buffer.add(fileNames.size() - 1, row.line(), logged, start, staySeconds, kwh);
        buffer.addPower(power.chargingSeconds(row, staySeconds, kwh), power.peakKw(row));
        return null;
    }

    private static @Nullable SkipReason fault(long start, long end) {
        if (end <= SessionTimes.UNREADABLE) {
            return end == SessionTimes.MISSING ? SkipReason.NO_END : SkipReason.UNREADABLE_END;
        }
        if (end <= start) {
            return end == start ? SkipReason.ZERO_LENGTH : SkipReason.ENDS_BEFORE_START;
        }
        return start < EARLIEST || end - start > LONGEST_STAY || end > Times.LATEST ? SkipReason.IMPOSSIBLE_TIME : null;
    }

    private int connector(InputTable table, InputRow row, PlaceColumns places, Map<String, Integer> known) {
        String identity = places.identity(row);
        Integer index = known.get(identity);
        if (index != null) {
            return index;
        }
        if (Math.max(connectors.size(), known.size()) >= MOST_CONNECTORS || identity.length() > LONGEST_IDENTITY) {
            throw new BadInputException(
                    table.at(row) + "the log has more than " + Text.counted(MOST_CONNECTORS, "connector")
                            + ", or names one in more than " + Text.counted(LONGEST_IDENTITY, "character")
                            + ", which is the limit. Pass --column charger=NAME if the wrong column was taken.");
        }
        LoggedConnector logged = places.connector(row);
        int found = logged == null ? -1 : connectors.size();
        if (logged != null) {
            connectors.add(logged);
        }
        known.put(identity, found);
        return found;
    }

    private RecordedLog finish() {
        if (buffer.size() == 0) {
            String files =
                    fileNames.size() == 1 ? fileNames.get(0) + " has" : "The " + fileNames.size() + " files have";
            boolean period = skipped.counts().containsKey(SkipReason.OUTSIDE_PERIOD.code());
            throw new BadInputException(files
                    + (rows == 0
                            ? " a header and no rows. Export a period with sessions."
                            : " no usable session among " + Text.counted(rows, "row") + " "
                                    + skipped.counts()
                                            .toString()
                                            .replace("=", ": ")
                                            .replace('{', '(')
                                            .replace('}', ')')
                                    + (period
                                            ? ". Widen --from and --to."
                                            : folders.size() == fileNames.size()
                                                    ? ". Try again once a session has been reported from its start to its end."
                                                    : ". Pass --column FIELD=NAME if the wrong columns were taken.")));
        }
        layouts.values()
                .forEach(layout -> PlaceRoles.assign(
                        layout.places(),
                        layout.known().values().stream()
                                .filter(index -> index >= 0)
                                .map(connectors::get)
                                .toList(),
                        notes));
        layouts.clear();
        ConnectorGrouper grouper = new ConnectorGrouper(connectors);
        SessionColumns sessions = buffer.drain(
                connectors.stream().mapToInt(logged -> logged.plug).toArray(),
                grouper.chargerOfPlug(),
                (file, line) -> skipped.add(fileNames.get(file), line, SkipReason.DUPLICATE));
        double kwh = IntStream.range(0, sessions.size())
                .mapToDouble(sessions::kwh)
                .filter(Double::isFinite)
                .sum();
        long lastEnd = IntStream.range(0, sessions.size())
                .mapToLong(sessions::end)
                .max()
                .orElseThrow();
        warnOf(sessions, i -> sessions.kwh(i) <= 0, "with zero or negative energy");
        warnOf(sessions, i -> sessions.kwh(i) > MOST_KWH, "of more than 2,000 kWh");
        warnOf(sessions, i -> sessions.end(i) - sessions.start(i) > Observed.LONG_STAY, "longer than two days");
        if (ownStarts.getMin() <= otherStarts.getMax() && otherStarts.getMin() <= ownStarts.getMax()) {
            notes.warn(
                    "evac's own results and another log overlap in time. A bill names no connector, so a session that is in both may count twice. Pass only one of them for that time.");
        }
        long guessed = skipped.counts().getOrDefault(SkipReason.GUESSED_STAY.code(), 0L);
        if (guessed > 0) {
            notes.warn(
                    "Left out: " + Text.counted(guessed, "session")
                            + " whose start or end was never reported. Their stations were busier than shown, by stays that nobody knows.");
        }
        long faulty = rows
                - sessions.size()
                - Stream.of(
                                SkipReason.OUTSIDE_PERIOD,
                                SkipReason.NOT_A_SESSION,
                                SkipReason.OTHER_RUN,
                                SkipReason.NOT_SERVED)
                        .mapToLong(reason -> skipped.counts().getOrDefault(reason.code(), 0L))
                        .sum();
        if (faulty * 9 > sessions.size()) {
            notes.warn("More than a tenth of the rows could not be used (" + Text.counted(faulty, "row")
                    + "), so stations may have been busier than shown.");
        }
        ZoneId zone = options.timeZone() != null ? options.timeZone() : localTime.zone();
        if (zone != null && options.timeZone() == null) {
            notes.read("Days and hours are shown in " + zone
                    + ", which fits the log's own times. Pass --time-zone for another.");
        }
        SessionCounts counts = new SessionCounts(
                rows,
                sessions.size(),
                skipped.counts(),
                Math.rint(kwh * 1e6) / 1e6,
                sessions.start(0),
                lastEnd,
                zone,
                zone == null && localTime.sawBareTime());
        return new RecordedLog(
                grouper.chargers(), sessions, counts, notes.readings(), notes.warnings(), List.copyOf(folders));
    }

    private void warnOf(SessionColumns sessions, IntPredicate odd, String what) {
        long count = IntStream.range(0, sessions.size()).filter(odd).count();
        if (count > 0) {
            notes.warn("Kept as recorded: " + Text.counted(count, "session") + " " + what + ".");
        }
    }
}
