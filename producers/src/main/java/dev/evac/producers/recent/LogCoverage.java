package dev.evac.producers.recent;

import dev.evac.model.demand.LogGap;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The time that a log covers. A few sessions beyond a gap are often mistyped dates, so it runs from the first stretch
 * of some length to the last.
 *
 * @param lastFrom the start of the last such stretch, which has no gap up to {@code to}
 */
record LogCoverage(long from, long lastFrom, long to, List<LogGap> gaps) {
    private static final long SOME_LENGTH = 2 * Times.WEEK;

    private record Stretch(long from, long to) {
        long millis() {
            return to - from;
        }
    }

    static LogCoverage of(SessionLog log) {
        List<LogGap> gaps = LogGap.in(log);
        List<Stretch> stretches = IntStream.rangeClosed(0, gaps.size())
                .mapToObj(i -> new Stretch(
                        i == 0 ? log.start(0) : gaps.get(i - 1).to(),
                        i == gaps.size()
                                ? log.start(log.size() - 1) + 1
                                : gaps.get(i).from()))
                .toList();
        long enough = Math.min(
                SOME_LENGTH, stretches.stream().mapToLong(Stretch::millis).max().orElseThrow());
        List<Stretch> kept =
                stretches.stream().filter(stretch -> stretch.millis() >= enough).toList();
        Stretch last = kept.get(kept.size() - 1);
        return new LogCoverage(kept.get(0).from(), last.from(), last.to(), gaps);
    }

    long millisBetween(long start, long end) {
        long first = Math.max(start, from);
        long last = Math.min(end, to);
        return Math.max(0, last - first)
                - gaps.stream()
                        .mapToLong(gap -> Math.max(0, Math.min(last, gap.to()) - Math.max(first, gap.from())))
                        .sum();
    }
}
