package dev.evac.model.run;

import dev.evac.model.demand.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/**
 * A run's drivers, a round at a time, sorted by zone. Playing many of one zone's drivers together keeps its state in
 * the processor's cache, which with a thousand zones more than doubles the speed.
 */
final class Rounds implements Iterator<List<List<Demand.Arrival>>> {
    /** A batch has a few thousand drivers, so this gives each zone a hundred or so, up to a bound on memory. */
    private static final int ZONES_PER_BATCH = 32;

    private static final int MOST_BATCHES = 64;

    private final Iterator<Supplier<List<Demand.Arrival>>> batches;
    private final Workers workers;
    private final int zones;
    private final int batchesPerRound;

    Rounds(Run run, Workers workers) {
        this.workers = workers;
        batches = run.demand().batches(run.network(), run.seed());
        zones = run.network().zones().size();
        batchesPerRound =
                workers.threads() * Math.max(1, Math.min(MOST_BATCHES / workers.threads(), zones / ZONES_PER_BATCH));
    }

    @Override
    public boolean hasNext() {
        return batches.hasNext();
    }

    /** The next drivers of each zone that has any, in order of time. */
    @Override
    public List<List<Demand.Arrival>> next() {
        List<Supplier<List<Demand.Arrival>>> round = new ArrayList<>();
        do {
            round.add(batches.next());
        } while (batches.hasNext() && round.size() < batchesPerRound);
        List<List<Demand.Arrival>> drawn = workers.map(round, Supplier::get);
        int[] ends = new int[zones + 1];
        drawn.forEach(batch -> batch.forEach(arrival -> ends[arrival.zone() + 1]++));
        for (int zone = 0; zone < zones; zone++) {
            ends[zone + 1] += ends[zone];
        }
        Demand.Arrival[] sorted = new Demand.Arrival[ends[zones]];
        drawn.forEach(batch -> batch.forEach(arrival -> sorted[ends[arrival.zone()]++] = arrival));
        List<List<Demand.Arrival>> byZone = new ArrayList<>();
        for (int zone = 0; zone < zones; zone++) {
            int start = zone == 0 ? 0 : ends[zone - 1];
            if (ends[zone] > start) {
                byZone.add(Arrays.asList(sorted).subList(start, ends[zone]));
            }
        }
        return byZone;
    }
}
