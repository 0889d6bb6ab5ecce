package dev.evac.model.engine;

import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.live.LiveZone;
import dev.evac.model.live.Refusal;
import dev.evac.model.row.Row;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.function.Consumer;
import java.util.function.Function;

/** A live zone with its totals. It has no end. */
final class OpenLiveZone implements RunningZone {
    private final long startedAt;
    private final Ledger ledger;
    private final LiveZone live;
    private long received;

    private OpenLiveZone(ZoneState state, Consumer<Row> out, Function<Ledger, LiveZone> make) {
        startedAt = state.startedAt();
        received = state.received();
        ledger = new Ledger(state.totals(), out);
        live = make.apply(ledger);
    }

    static OpenLiveZone open(String run, String zone, LiveSettings settings, long time, Consumer<Row> out) {
        ZoneState state = new ZoneState(time, time, Times.windowOf(time), 0, 0, 1, Ledger.NOTHING);
        try {
            return new OpenLiveZone(state, out, ledger -> LiveZone.open(run, zone, settings, state, ledger));
        } catch (Refusal e) {
            throw new RefusedEventException(e.reason(), e.getMessage());
        }
    }

    static OpenLiveZone restore(String run, String zone, ZoneState state, ZoneStore store, Consumer<Row> out) {
        return new OpenLiveZone(state, out, ledger -> LiveZone.restore(run, zone, state, store, ledger));
    }

    @Override
    public void apply(long time, Event event) {
        try {
            live.apply(time, event);
        } catch (Refusal e) {
            throw new RefusedEventException(e.reason(), e.getMessage());
        }
        received++;
    }

    @Override
    public void save(ZoneStore store) {
        live.save(store);
        Controller controller = live.controller();
        store.put(
                0,
                new ZoneState(
                        startedAt,
                        controller.now(),
                        controller.lastActiveWindow(),
                        controller.informedShare(),
                        live.stations(),
                        received,
                        ledger.totals()));
    }
}
