package dev.evac.lab.pilot;

import dev.evac.model.event.ZoneEvent;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.Row;
import dev.evac.planning.pilot.BlockTotals;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.pilot.PilotTally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The town's weeks under one setting of pricing, through live zones in memory. */
final class MadeUpPilot {
    final PilotTally tally;
    private final PilotPlan plan;
    private final Map<List<?>, PilotBlock> blocks = new HashMap<>();
    private long met;
    private long moved;

    /** {@code pricing} is on, off or pilot. {@code log} hears of one zone's events after another's. */
    MadeUpPilot(TrialTown town, PilotPlan plan, long seed, String pricing, Consumer<ZoneEvent> log) {
        this.plan = plan;
        tally = new PilotTally(plan);
        Consumer<Row> rows = tally.andThen(row -> {
            if (row instanceof PilotBlock block) {
                blocks.put(List.of(block.zone(), block.blockStart()), block);
            }
        });
        for (String name : TrialTown.ZONES.keySet()) {
            DrivenZone zone = new DrivenZone(town, name, plan, seed, pricing, log, rows);
            zone.run();
            met += zone.met;
            moved += zone.moved;
        }
    }

    MadeUpPilot(TrialTown town, PilotPlan plan, long seed, String pricing) {
        this(town, plan, seed, pricing, event -> {});
    }

    PilotResult result() {
        return PilotResult.of(plan, blocks.values(), tally, false);
    }

    /** The true effect, if these weeks had pricing on throughout, and those had the same drivers with it off. */
    double effectOver(MadeUpPilot off, PilotMeasure measure) {
        return measure == PilotMeasure.MOVED ? (double) moved / (double) met : total().effectOver(off.total(), measure);
    }

    private BlockTotals total() {
        BlockTotals total = new BlockTotals();
        tally.zones()
                .forEach(zone -> IntStream.range(0, plan.blocks()).forEach(block -> total.add(tally.at(zone, block))));
        return total;
    }
}
