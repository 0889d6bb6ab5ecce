package dev.evac.lab.bench;

import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.tally.Tally;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;

/** The heap that a run holds on to. */
public final class ReachableHeap {
    /** The run is still under way then, so all its zones are open. */
    private static final double LATE = 0.7;

    private ReachableHeap() {}

    /** Megabytes that are reachable late in a direct run, beyond what was before it. */
    static double megabytesLateIn(Run run) {
        long before = bytes();
        long late = (long) (LATE * (double) run.demand().expectedDrivers());
        AtomicLong done = new AtomicLong();
        AtomicLong most = new AtomicLong();
        DirectRunner.runAlone(run, new Tally(), drivers -> {
            if (done.addAndGet(drivers) >= late && most.get() == 0) {
                most.set(bytes());
            }
        });
        return (double) (most.get() - before) / 1e6;
    }

    /** After a full collection. */
    public static long bytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
