package dev.evac.planning.pilot;

import dev.evac.model.pilot.PilotPlan;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Blocks of one length, with each zone's totals in them. What falls outside them is left out. */
final class BlockGrid {
    /** Takes the part of a stretch of time that lies in one block. */
    interface Part {
        void take(int block, long from, long to);
    }

    final PilotPlan plan;
    private final Map<String, BlockTotals[]> zones = new TreeMap<>();

    BlockGrid(PilotPlan plan) {
        this.plan = plan;
    }

    BlockTotals at(String zone, int block) {
        return zones.computeIfAbsent(
                        zone,
                        unused -> Stream.generate(BlockTotals::new)
                                .limit(plan.blocks())
                                .toArray(BlockTotals[]::new))[block];
    }

    boolean covers(long time) {
        return plan.start() <= time && time < plan.end();
    }

    void split(long from, long to, Part parts) {
        long end = Math.min(to, plan.end());
        for (long at = Math.max(from, plan.start()); at < end; ) {
            int block = plan.blockAt(at);
            long next = Math.min(end, plan.startOf(block + 1));
            parts.take(block, at, next);
            at = next;
        }
    }
}
