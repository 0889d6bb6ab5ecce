package dev.evac.planning.review;

import dev.evac.model.time.Times;
import dev.evac.sink.query.RowFilter;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** The time from one moment up to another, in milliseconds since 1970. It is empty unless {@code from} is first. */
public record TimeRange(long from, long to) {
    public long millis() {
        return Math.max(0, to - from);
    }

    public double hours() {
        return Times.toHours(millis());
    }

    TimeRange within(TimeRange other) {
        return new TimeRange(Math.max(from, other.from), Math.min(to, other.to));
    }

    /** Rows whose time in this column is in the stretch. */
    RowFilter rows(String column) {
        return RowFilter.of("%1$s >= ? AND %1$s < ?".formatted(column), moment(from), moment(to));
    }

    /** Those, and each station's last before them, which says how it stood at the start. */
    RowFilter rowsAndLastBefore(String table, String column) {
        return RowFilter.of("""
                %2$s < ? AND (%2$s >= ? OR (run, zone, station, %2$s) IN (
                    SELECT run, zone, station, max(%2$s) FROM %1$s WHERE %2$s < ? GROUP BY run, zone, station))""".formatted(table, column), moment(to), moment(from), moment(from));
    }

    static OffsetDateTime moment(long time) {
        return Instant.ofEpochMilli(time).atOffset(ZoneOffset.UTC);
    }
}
