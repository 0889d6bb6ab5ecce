package dev.evac.producers.session;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DateTimeParser;
import dev.evac.producers.cell.ParsedDateTime;
import dev.evac.producers.cell.TimeZoneNames;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.DateOrders;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.Notes;
import dev.evac.producers.table.InputRow;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row's start and end. An offset on the value comes first, then a column of zones, then the user's zone. */
final class SessionTimes {
    static final long MISSING = Long.MIN_VALUE;
    static final long UNREADABLE = Long.MIN_VALUE + 1;

    private static final int MOST_ZONES = 1000;

    private final Columns columns;
    private final DateTimeColumns start;
    private final Column startDate;
    private final @Nullable DateTimeColumns end;
    private final @Nullable DurationColumn duration;
    private final @Nullable Column startZone;
    private final @Nullable Column endZone;
    private final @Nullable DateOrder order;
    private final Set<Integer> inUtc = new HashSet<>();
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final Set<String> zoneSources = new TreeSet<>();
    private final String defaultZoneSource;
    private final LogClock localTime;
    private final SwappedDates swapped = new SwappedDates();
    private final boolean byOrder;
    private boolean offsetsContradictZones;

    SessionTimes(Columns columns, LogClock localTime) {
        this.columns = columns;
        this.localTime = localTime;
        DateTimeColumns found = DateTimeColumns.find(columns, SessionFields.START, SessionFields.START_TIME);
        DateTimeColumns ending = DateTimeColumns.find(columns, SessionFields.END, SessionFields.END_TIME);
        boolean hasStart = found != null && (found.hasTimes(columns) || columns.isChosen(SessionFields.START));
        boolean hasEnd = ending != null || columns.isChosen(SessionFields.END);
        boolean hasLength = !columns.candidates(SessionFields.DURATION).isEmpty();
        List<DateTimeColumns> pair = hasStart && (hasEnd || hasLength)
                ? List.of()
                : MomentOrder.startAndEnd(columns, hasStart ? found : null, ending);
        byOrder = !pair.isEmpty();
        found = byOrder ? pair.get(0) : found;
        ending = byOrder ? pair.get(1) : ending;
        if (found == null) {
            throw unreadable(SessionFields.START, "a session's start");
        }
        if (found.date() == null || !found.hasTimes(columns)) {
            throw new BadInputException(
                    columns.table().name() + ": " + found.quoted()
                            + (found.date() == null
                                    ? " holds times without dates. Pass --column start=NAME for the dates and --column start_time=NAME for the times."
                                    : " holds dates without times of day. Export the times too, or pass --column start_time=NAME."));
        }
        start = found;
        startDate = found.date();
        boolean whole = ending != null && ending.date() != null && ending.hasTimes(columns);
        boolean lengthChosen = columns.isChosen(SessionFields.DURATION) && !columns.isChosen(SessionFields.END);
        duration = (whole && !lengthChosen) || (ending != null && columns.isChosen(SessionFields.END))
                ? null
                : DurationColumn.find(columns, start.columns());
        end = duration == null && ending != null && ending.hasTimes(columns) ? ending : null;
        if (end == null && duration == null) {
            throw unreadable(SessionFields.END, "a session's end or duration");
        }
        startZone = columns.first(SessionFields.START_ZONE);
        Column ownEndZone = columns.first(SessionFields.END_ZONE);
        endZone = ownEndZone == null ? startZone : ownEndZone;
        order = DateOrders.settle(
                columns, end == null || end.date() == null ? List.of(startDate) : List.of(startDate, end.date()));
        used().stream().filter(DateTimeColumns::isInUtc).forEach(column -> inUtc.add(column.index()));
        defaultZoneSource = columns.options().timeZone() == null
                ? "in UTC (pass --time-zone if they are local)"
                : "in " + columns.options().zone();
    }

    private BadInputException unreadable(Field field, String what) {
        Column named = columns.first(field);
        if (named == null) {
            return columns.missing(what, field);
        }
        InputRow row = columns.table()
                .find(each -> !CellText.isMissing(named.in(each)))
                .orElse(columns.table().header());
        return new BadInputException(columns.table().at(row) + CellText.quote(named.in(row)) + " in " + named.quoted()
                + " is not a date and time that evac can read. Write it like 2024-03-31 14:05, or pass --column "
                + field.name() + "=NAME.");
    }

    /** The columns of the start and the end, without any of a duration. */
    List<Column> moments() {
        return used().stream()
                .filter(column -> duration == null || !column.equals(duration.column()))
                .toList();
    }

    List<Column> used() {
        List<Column> used = new ArrayList<>(start.columns());
        used.addAll(end == null ? List.of() : end.columns());
        Stream.of(startZone, endZone, duration == null ? null : duration.column())
                .filter(Objects::nonNull)
                .forEach(used::add);
        return used;
    }

    /** Milliseconds since 1970, {@link #MISSING} or {@link #UNREADABLE}. */
    long start(InputRow row) {
        return read(row, startDate, start.time(), startZone, Long.MIN_VALUE, 0);
    }

    long end(InputRow row, long started) {
        if (end == null) {
            DurationColumn length = requireNonNull(duration);
            double millis = length.in(row);
            if (Double.isNaN(millis)) {
                return CellText.isMissing(length.column().in(row)) ? MISSING : UNREADABLE;
            }
            return started + Math.round(Math.max(-Times.LATEST, Math.min(millis, Times.LATEST)));
        }
        if (end.date() != null) {
            return read(row, end.date(), end.time(), endZone, started, 0);
        }
        long sameDay = read(row, startDate, end.time(), endZone, started, 0);
        return sameDay > UNREADABLE && sameDay < started
                ? read(row, startDate, end.time(), endZone, started, 1)
                : sameDay;
    }

    private long read(
            InputRow row,
            Column date,
            @Nullable Column time,
            @Nullable Column zoneColumn,
            long notBefore,
            int daysLater) {
        String cell = date.in(row);
        ParsedDateTime day = DateTimeParser.parse(cell);
        ParsedDateTime clock = time == null ? day : DateTimeParser.parse(time.in(row));
        if (day == null || clock == null || !day.hasDate() || (time != null && !clock.hasTime())) {
            return CellText.isMissing(cell) || (time != null && CellText.isMissing(time.in(row)))
                    ? MISSING
                    : UNREADABLE;
        }
        long epochDay = DateOrders.epochDay(columns, order, row, date, day);
        if (epochDay == ParsedDateTime.INVALID) {
            return UNREADABLE;
        }
        boolean isStart = notBefore == Long.MIN_VALUE;
        swapped.see(isStart, epochDay, day.order() == DateOrder.YMD ? day.epochDay(DateOrder.YDM) : epochDay);
        // Spreadsheets save midnight as a date alone.
        long local = (epochDay + daysLater) * Times.DAY + Math.max(0, clock.millisOfDay());
        Integer offset = clock.offsetSeconds();
        ZoneId zone = zoneColumn == null || CellText.isMissing(zoneColumn.in(row)) ? null : zone(row, zoneColumn);
        if (isStart && (zone != null || offset != null)) {
            localTime.see(local, zone != null ? zone : ZoneOffset.ofTotalSeconds(requireNonNull(offset)));
        }
        if (offset != null) {
            offsetsContradictZones |= zone instanceof ZoneOffset named && named.getTotalSeconds() != offset;
            zoneSources.add("at the offsets written on them");
            return local - offset * Times.SECOND;
        }
        if (inUtc.contains(date.index()) || (time != null && inUtc.contains(time.index()))) {
            zoneSources.add("in UTC, as their column's name says");
            return local;
        }
        if (zoneColumn == null || CellText.isMissing(zoneColumn.in(row))) {
            zoneSources.add(defaultZoneSource);
            localTime.seeBareTime();
            return toInstant(local, columns.options().zone(), notBefore);
        }
        if (zone == null) {
            throw new BadInputException(columns.table().at(row) + CellText.quote(zoneColumn.in(row))
                    + " is not a time zone that evac knows. Pass --column "
                    + (zoneColumn.equals(startZone) ? "" : "end_") + "time_zone=none with --time-zone.");
        }
        zoneSources.add("in the zone that their row names");
        return toInstant(local, zone, notBefore);
    }

    private @Nullable ZoneId zone(InputRow row, Column column) {
        if (zones.size() > MOST_ZONES) {
            zones.clear();
        }
        return zones.computeIfAbsent(column.in(row), TimeZoneNames::parse);
    }

    /** Of an hour that the clocks repeat, the first is taken, unless a session would then end before it starts. */
    private static long toInstant(long local, ZoneId zone, long notBefore) {
        if (zone instanceof ZoneOffset fixed) {
            return local - fixed.getTotalSeconds() * Times.SECOND;
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, Times.SECOND), 0, ZoneOffset.UTC);
        long earlier = local - zone.getRules().getOffset(time).getTotalSeconds() * Times.SECOND;
        ZoneOffsetTransition change = earlier < notBefore ? zone.getRules().getTransition(time) : null;
        return change != null && change.isOverlap()
                ? local - change.getOffsetAfter().getTotalSeconds() * Times.SECOND
                : earlier;
    }

    /** Tells how the rows so far were read. */
    void describe(Notes notes) {
        notes.read("The start is " + start.quoted() + ", and the "
                + (end != null
                        ? "end is " + end.quoted()
                        : "duration is " + requireNonNull(duration).description())
                + (byOrder
                        ? ". evac does not know both names, and took the one that always comes first as the start."
                        : "."));
        if (order != null) {
            notes.read(
                    switch (order) {
                        case DMY -> "Dates have the day first.";
                        case MDY -> "Dates have the month first.";
                        case YMD -> "Dates have the year first.";
                        case YDM -> "Dates that have the year first have day and month swapped back, on days 1 to 12.";
                    });
        }
        if (order != DateOrder.YMD && order != DateOrder.YDM && swapped.areLikely()) {
            notes.warn(
                    columns.table().name()
                            + " seems to have day and month swapped on days 1 to 12, as a spreadsheet saves dates that it has misread."
                            + " Stays and hours of demand are then wrong. Pass --date-order ydm to swap them back, or ymd if they are right.");
        }
        if (!zoneSources.isEmpty()) {
            notes.read("Times are read " + String.join(", or ", zoneSources) + ".");
        }
        if (end != null && end.date() == null) {
            notes.warn("The end has no date, so every session is taken to last less than a day.");
        }
        if (duration != null && SessionFields.DURATION.rank(duration.column()) > 0) {
            notes.warn(
                    duration.column().quoted()
                            + " may leave out the time that a car stayed after charging, so stations may have been fuller than shown.");
        }
        if (end != null && !columns.isChosen(SessionFields.START)) {
            MomentOrder.warnOfLongerStays(columns, start, end, notes);
        }
        if (offsetsContradictZones && startZone != null) {
            notes.warn("The offsets on the times differ from the zone in " + startZone.quoted()
                    + ". The offsets are used; if they are wrong, hours of the day are shifted.");
        }
    }
}
