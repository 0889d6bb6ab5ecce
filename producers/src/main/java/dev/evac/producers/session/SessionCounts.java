package dev.evac.producers.session;

import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What became of a log's rows: {@code rows} is {@code usable} and all of {@code skipped} together. Blank lines are no
 * rows.
 *
 * @param skipped by {@link SkipReason#code}, in alphabetical order, without the reasons that no row had
 * @param kwh of the usable sessions, as recorded
 * @param firstStart milliseconds since 1970, as is {@code lastEnd}; both are 0 where there is no log
 * @param timeZone the local time: as the user gives it, or else as the rows state it; null where neither does
 * @param wallClock whether times of no known zone were read as UTC, so that UTC shows them as they were written
 */
public record SessionCounts(
        long rows,
        long usable,
        Map<String, Long> skipped,
        double kwh,
        long firstStart,
        long lastEnd,
        @Nullable ZoneId timeZone,
        boolean wallClock) {
    public static final SessionCounts NONE = new SessionCounts(0, 0, Map.of(), 0, 0, 0, null, false);

    public SessionCounts {
        skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
    }

    /** A moment in local time, with its offset. */
    public String show(long time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(time).atZone(zone()));
    }

    /** The start of a moment's day or of a later one, at the start of a window. */
    public long midnight(long time, int daysLater) {
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone()).plusDays(daysLater);
        return Times.windowOf(day.atStartOfDay(zone()).toInstant().toEpochMilli()) * Times.WINDOW;
    }

    /** The zone in which days and hours are shown. */
    public ZoneId zone() {
        return timeZone == null ? ZoneOffset.UTC : timeZone;
    }
}
