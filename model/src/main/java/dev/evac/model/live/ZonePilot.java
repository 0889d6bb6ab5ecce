package dev.evac.model.live;

import dev.evac.model.event.Event;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.Row;
import dev.evac.model.state.PilotState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a zone's pilot from block to block, and writes their rows. */
final class ZonePilot {
    /** A zone that has had no event for longer, not even a tick, was not running, and posted no surcharge. */
    private static final long LONGEST_SILENCE = 2 * Times.WINDOW;

    private final String run;
    private final String zone;
    private final Consumer<Row> out;

    private @Nullable PilotState state;
    private boolean changed;

    ZonePilot(String run, String zone, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.out = out;
    }

    void restore(ZoneStore store) {
        state = store.get(PilotState.class, 0);
    }

    void save(ZoneStore store) {
        if (changed && state != null) {
            store.put(0, state);
            changed = false;
        }
    }

    @Nullable
    PilotPlan plan() {
        return state == null ? null : state.plan();
    }

    boolean isOn() {
        return state != null && state.plan().isOn(state.block(), state.draws());
    }

    /** One that is under way is given up. {@code heeded} says whether the settings leave pricing to the draws. */
    void begin(Event.Pilot pilot, long now, boolean heeded) {
        PilotPlan plan = pilot.plan();
        if (state != null && state.plan().name().equals(plan.name())) {
            return;
        }
        overrule();
        int block = plan.blockAt(now);
        enter(new PilotState(plan, pilot.draws(), block, heeded && now == plan.startOf(block)));
    }

    /** The zone's clock has moved. Returns whether that is into another block. */
    boolean advance(long before, long now, boolean heeded) {
        boolean silent = now - before > LONGEST_SILENCE;
        if (silent) {
            overrule();
        }
        boolean moved = false;
        while (state != null && state.block() < state.plan().blockAt(now)) {
            write(state, true);
            enter(new PilotState(state.plan(), state.draws(), state.block() + 1, heeded && !silent));
            moved = true;
        }
        return moved;
    }

    /** Something other than the draw decides pricing in this block. */
    void overrule() {
        if (state != null && state.followed()) {
            enter(new PilotState(state.plan(), state.draws(), state.block(), false));
        }
    }

    private void enter(PilotState next) {
        state = next;
        changed = true;
        write(next, false);
    }

    private void write(PilotState at, boolean ended) {
        PilotPlan plan = at.plan();
        int block = at.block();
        if (block >= 0 && block < plan.blocks()) {
            out.accept(new PilotBlock(
                    /* run= */ run,
                    /* zone= */ zone,
                    /* pilot= */ plan.name(),
                    /* pilotStart= */ plan.start(),
                    /* pilotEnd= */ plan.end(),
                    /* measure= */ plan.measure(),
                    /* blockStart= */ plan.startOf(block),
                    /* blockEnd= */ plan.startOf(block + 1),
                    /* pair= */ plan.pairOf(block),
                    /* pricing= */ plan.isOn(block, at.draws()),
                    /* followed= */ at.followed(),
                    /* ended= */ ended));
        }
    }
}
