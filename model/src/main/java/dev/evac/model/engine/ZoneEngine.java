package dev.evac.model.engine;

import dev.evac.model.api.Internal;
import dev.evac.model.balance.LiveTree;
import dev.evac.model.event.Event;
import dev.evac.model.live.Refusal;
import dev.evac.model.row.Row;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.TreeState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One zone, as a function of its log.
 *
 * <p>An engine that is saved and restored between any two events writes the same rows as one that is not. An event
 * that is earlier than the zone's clock happens at the clock's time.
 */
public final class ZoneEngine {
    private final String run;
    private final String zone;
    private final @Nullable ZoneRules rules;
    private final Consumer<Row> out;
    private @Nullable RunningZone open;
    private @Nullable RunningSimulatedZone ended;

    /** An engine for a zone that has had no event yet. */
    public ZoneEngine(String run, String zone, Consumer<Row> out) {
        this(run, zone, null, out);
    }

    /** The same, with these rules. Null stands for the usual ones of a simulated or a live zone. */
    @Internal
    public ZoneEngine(String run, String zone, @Nullable ZoneRules rules, Consumer<Row> out) {
        this.rules = rules;
        this.run = run;
        this.zone = zone;
        this.out = out;
    }

    /** The engine that was saved in {@code store}, or a new one if the store is empty. */
    public static ZoneEngine restore(String run, String zone, ZoneStore store, Consumer<Row> out) {
        return restore(run, zone, null, store, out);
    }

    @Internal
    public static ZoneEngine restore(
            String run, String zone, @Nullable ZoneRules rules, ZoneStore store, Consumer<Row> out) {
        ZoneEngine engine = new ZoneEngine(run, zone, rules, out);
        ZoneState state = store.get(ZoneState.class, 0);
        if (state != null) {
            engine.open = store.get(LiveZoneState.class, 0) == null
                    ? RunningSimulatedZone.restore(run, zone, rules, state, store, out)
                    : RunningLiveZone.restore(run, zone, engine.rulesOr(ZoneRules.LIVE), state, store, out);
        } else {
            TreeState tree = store.get(TreeState.class, 0);
            engine.open = tree == null ? null : new RunningTree(LiveTree.restore(run, zone, tree, store, out));
        }
        return engine;
    }

    /** Whether the zone has had its settings and not yet its end. */
    public boolean isOpen() {
        return open != null;
    }

    /**
     * Takes the next event of the log, and writes the rows that follow from it.
     *
     * @throws RefusedEventException if the event does not fit the zone, which is then unchanged
     */
    public void apply(long time, Event event) {
        try {
            if (open != null) {
                open.apply(time, event);
                if (event instanceof Event.End && open instanceof RunningSimulatedZone simulated) {
                    ended = simulated;
                    open = null;
                }
            } else if (event instanceof Event.Settings opening) {
                open = RunningSimulatedZone.open(run, zone, opening.settings(), rules, time, out);
            } else if (event instanceof Event.Configure opening) {
                open = RunningLiveZone.open(run, zone, opening.settings(), rulesOr(ZoneRules.LIVE), time, out);
            } else if (event instanceof Event.InstallTree opening) {
                open = new RunningTree(LiveTree.open(run, zone, opening, time, out));
            } else {
                throw new RefusedEventException("unknown_zone", "Run " + run + " has no open zone " + zone + ".");
            }
        } catch (Refusal e) {
            throw new RefusedEventException(e.reason(), e.getMessage());
        }
    }

    /** Writes the records that have changed since the last call. After the zone's end, deletes them all. */
    public void save(ZoneStore store) {
        if (ended != null) {
            ended.delete(store);
            ended = null;
        }
        if (open != null) {
            open.save(store);
        }
    }

    private ZoneRules rulesOr(ZoneRules usual) {
        return rules == null ? usual : rules;
    }
}
