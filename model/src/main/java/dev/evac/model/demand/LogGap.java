package dev.evac.model.demand;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A long stretch in which a whole log has no session. It is taken as missing data or a mistyped date, not as idle
 * time, which would make every station look emptier than it is.
 *
 * @param from just after the last start before it
 * @param to the first start after it
 */
public record LogGap(long from, long to) {
    private static final long SHORTEST = Times.WEEK;

    /** A stretch is a gap only if the rest of the log would have had this many sessions in it. */
    private static final double FEWEST_MISSING = 30;

    /** The gaps in a log, in order. */
    public static List<LogGap> in(SessionLog log) {
        List<LogGap> quiet = IntStream.range(1, Math.max(1, log.size()))
                .filter(next -> log.start(next) - log.start(next - 1) >= SHORTEST)
                .mapToObj(next -> new LogGap(log.start(next - 1) + 1, log.start(next)))
                .toList();
        if (quiet.isEmpty()) {
            return quiet;
        }
        long covered = log.start(log.size() - 1)
                - log.start(0)
                - quiet.stream().mapToLong(LogGap::millis).sum();
        double perMilli = (double) (log.size() - quiet.size()) / (double) Math.max(covered, SHORTEST);
        return quiet.stream()
                .filter(gap -> perMilli * (double) gap.millis() >= FEWEST_MISSING)
                .toList();
    }

    public long millis() {
        return to - from;
    }

    /** One station's changes, in order, with the station out of service during this gap. */
    public List<CapacityChange> cutFrom(List<CapacityChange> service) {
        List<CapacityChange> cut = new ArrayList<>();
        service.stream().filter(change -> change.time() < from).forEach(cut::add);
        if (!cut.isEmpty()) {
            cut.add(new CapacityChange(from, cut.get(0).station(), Capacity.NONE));
        }
        service.stream()
                .filter(change -> change.time() <= to)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> cut.add(new CapacityChange(to, last.station(), last.capacity())));
        service.stream().filter(change -> change.time() > to).forEach(cut::add);
        return cut;
    }
}
