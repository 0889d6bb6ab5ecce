package dev.evac.model.demand;

import dev.evac.model.network.CapacityChange;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.stream.LongStream;

/** When one station has any place in service, as spans of time that include their start and not their end. */
public final class ServiceCalendar {
    /** Starts and ends in turn, ascending. */
    private final long[] edges;

    /** From the station's changes in order of time. It is out of service before the first. */
    public ServiceCalendar(List<CapacityChange> changes) {
        LongStream.Builder found = LongStream.builder();
        boolean inService = false;
        for (CapacityChange change : changes) {
            if ((change.capacity().places() > 0) != inService) {
                inService = !inService;
                found.add(change.time());
            }
        }
        if (inService) {
            found.add(Times.NEVER);
        }
        edges = found.build().toArray();
    }

    /** The time in service between two times. */
    public long millisBetween(long from, long to) {
        long millis = 0;
        for (int start = 0; start < edges.length; start += 2) {
            millis += Math.max(0, Math.min(to, edges[start + 1]) - Math.max(from, edges[start]));
        }
        return millis;
    }
}
