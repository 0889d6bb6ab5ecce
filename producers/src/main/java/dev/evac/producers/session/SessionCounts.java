package dev.evac.producers.session;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What became of a log's rows: {@code rows} is {@code usable} and all of {@code skipped} together. Blank lines are no
 * rows.
 *
 * @param skipped by {@link SkipReason#code}, in alphabetical order, without the reasons that no row had
 * @param kwh of the usable sessions, as recorded
 * @param firstStart milliseconds since 1970, as is {@code lastEnd}; both are 0 where there is no log
 */
public record SessionCounts(
        long rows, long usable, Map<String, Long> skipped, double kwh, long firstStart, long lastEnd) {
    public static final SessionCounts NONE = new SessionCounts(0, 0, Map.of(), 0, 0, 0);

    public SessionCounts {
        skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
    }
}
