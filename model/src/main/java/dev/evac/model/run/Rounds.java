package dev.evac.model.run;

import dev.evac.model.demand.Demand;
import dev.evac.model.event.Event;
import dev.evac.model.network.Point;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A run's drivers, a round at a time and then zone by zone. Playing many of one zone's drivers together keeps its state
 * in the processor's cache, which with a thousand zones more than doubles the speed. Every step is shared out between
 * the threads, since what one did alone would bound their gain.
 */
final class Rounds {
    /** A batch has a few thousand drivers, so this gives each zone a hundred or so, up to a bound on memory. */
    private static final int ZONES_PER_BATCH = 32;

    private static final int MOST_BATCHES = 32;

    /** A batch in order of zone. A zone's drivers run from its entry in {@code starts} to the next one's. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
    private record Sorted(Demand.Arrival[] arrivals, int[] starts) {}

    private final Iterator<Supplier<List<Demand.Arrival>>> batches;
    private final List<ZoneLog> logs;
    private final Workers workers;
    private final @Nullable Sorted[] round;
    private int drawn;

    @SuppressWarnings("UnusedVariable") // Without it, the compiler would drop the reads that it sums.
    private double prefetched;

    /** {@code logs} are in the network's order. */
    Rounds(Run run, List<ZoneLog> logs, Workers workers) {
        this.logs = logs;
        this.workers = workers;
        batches = run.demand().batches(run.network(), run.seed());
        round = new Sorted[Math.max(workers.threads(), Math.min(MOST_BATCHES, logs.size() / ZONES_PER_BATCH))];
    }

    /** Writes every zone's whole log, and tells {@code progress} of each number of further drivers. */
    void play(LongConsumer progress) {
        forEachZone(zone -> logs.get(zone).open());
        while (batches.hasNext()) {
            drawn = 0;
            workers.onEach(this::draw);
            List<Sorted> full = Arrays.stream(round).filter(Objects::nonNull).toList();
            Arrays.fill(round, null);
            forEachZone(zone -> add(zone, full));
            progress.accept(
                    full.stream().mapToLong(batch -> batch.arrivals().length).sum());
        }
        forEachZone(zone -> logs.get(zone).close());
    }

    private void draw() {
        while (true) {
            int place;
            Supplier<List<Demand.Arrival>> batch;
            synchronized (this) {
                if (drawn == round.length || !batches.hasNext()) {
                    return;
                }
                place = drawn++;
                batch = batches.next();
            }
            round[place] = sort(batch.get());
        }
    }

    private Sorted sort(List<Demand.Arrival> arrivals) {
        int[] starts = new int[logs.size() + 2];
        arrivals.forEach(arrival -> starts[arrival.zone() + 2]++);
        for (int zone = 2; zone < starts.length; zone++) {
            starts[zone] += starts[zone - 1];
        }
        Demand.Arrival[] sorted = new Demand.Arrival[arrivals.size()];
        arrivals.forEach(arrival -> sorted[starts[arrival.zone() + 1]++] = arrival);
        return new Sorted(sorted, starts);
    }

    private void add(int zone, List<Sorted> full) {
        prefetch(zone, full);
        ZoneLog log = logs.get(zone);
        for (Sorted batch : full) {
            for (int at = batch.starts()[zone]; at < batch.starts()[zone + 1]; at++) {
                log.add(batch.arrivals()[at]);
            }
        }
    }

    /** A zone's drivers lie all over the heap. Read in a loop of their own, their cache misses overlap. */
    private void prefetch(int zone, List<Sorted> full) {
        double sum = 0;
        for (Sorted batch : full) {
            for (int at = batch.starts()[zone]; at < batch.starts()[zone + 1]; at++) {
                Event.Request request = batch.arrivals()[at].request();
                Point position = request.position();
                sum += request.driver().length() + (position == null ? 0 : position.x());
            }
        }
        prefetched = sum;
    }

    /** Each thread takes zones until none is left, so that a busy zone holds up only one. */
    private void forEachZone(IntConsumer work) {
        AtomicInteger next = new AtomicInteger();
        workers.onEach(() -> {
            for (int zone = next.getAndIncrement(); zone < logs.size(); zone = next.getAndIncrement()) {
                work.accept(zone);
            }
        });
    }
}
