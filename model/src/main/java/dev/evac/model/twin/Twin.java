package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Supply;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.TwinState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One zone's simulated world. Everything that falls due up to an event's time happens before that event, so a car
 * that leaves in the same minute as another arrives makes room for it.
 */
public final class Twin {
    /** The most drivers that may be bound to one station at once. It keeps the station's record within its limit. */
    public static final int MAX_TRIPS = 5000;

    private final Controller controller;
    private final long seed;
    private final SimulatedStations stations = new SimulatedStations();
    private final SimulatedGrid grid;
    private final SimulatedDrivers drivers;
    private final @Nullable DelayedOffers delayed;

    public Twin(String run, String zone, ZoneSettings settings, ZoneMap map, Controller controller, Consumer<Row> out) {
        this(run, zone, settings, map, controller, null, out);
    }

    /** Its drivers go by {@code offers}, such as a live zone's, and not by the controller's own. */
    @Internal
    public Twin(
            String run,
            String zone,
            ZoneSettings settings,
            ZoneMap map,
            Controller controller,
            @Nullable Offers offers,
            Consumer<Row> out) {
        Simulation simulation = requireNonNull(settings.simulation());
        Signals signals = simulation.behaviour().signals();
        this.controller = controller;
        seed = simulation.seed();
        delayed = signals.isPerfect() ? null : new DelayedOffers(controller, signals, seed);
        if (delayed != null) {
            controller.listen(delayed);
        }
        grid = new SimulatedGrid(run, zone, stations, controller, out);
        drivers = new SimulatedDrivers(
                run,
                zone,
                settings,
                map,
                stations,
                grid,
                controller,
                offers != null ? offers : delayed != null ? delayed : controller,
                out);
    }

    /** Adds the station that the controller added last, as it was saved or else empty. */
    public void add(ListingState listing, @Nullable TwinState saved) {
        stations.add(
                saved == null ? SimulatedStation.empty(listing, seed) : new SimulatedStation(listing, saved, seed));
        if (delayed != null) {
            delayed.add(listing.station().id(), saved == null ? null : saved.signal());
        }
        Supply supply = listing.station().supply();
        if (supply != null && saved == null) {
            grid.list(stations.size() - 1, listing.station(), supply);
        } else if (supply != null) {
            grid.relist(stations.size() - 1, listing.station(), supply);
        }
    }

    /** Takes up the saved connections, once every saved station has been added. */
    @Internal
    public void restoreConnections(ZoneStore store) {
        grid.restore(store, car -> drivers.carOf(car.trip(), car.station(), car.charger(), car.startedAt()));
    }

    /** Writes the connections that have changed since the last call. */
    @Internal
    public void saveConnections(ZoneStore store) {
        grid.save(store);
    }

    @Internal
    public void deleteConnections(ZoneStore store) {
        grid.delete(store);
    }

    public boolean hasChanged(int station) {
        return stations.get(station).hasChanged() || (delayed != null && delayed.hasChanged(station));
    }

    public TwinState save(int station) {
        return stations.get(station).save(delayed == null ? null : delayed.save(station));
    }

    public boolean isSwamped(int station) {
        return stations.get(station).trips() >= MAX_TRIPS;
    }

    /** Plays everything that falls due up to {@code time}. */
    public void advanceTo(long time) {
        boolean more = true;
        while (more) {
            more = playNext(time);
        }
    }

    /** Plays on until the last driver has left, and writes the connections' last windows. */
    public void drain() {
        while (stations.hasDrivers()) {
            playNext(Times.NEVER - 1);
        }
        grid.finish(controller.now());
    }

    public void request(Event.Request request, Origin origin) {
        drivers.begin(
                new SimulatedDrivers.Need(request.driver(), 1, request.stayMillis(), request.kwh(), request.charge()),
                origin);
    }

    public void setInService(int station, Capacity capacity) {
        stations.get(station).setInService(capacity, controller.now());
        drivers.admitQueue(station, controller.now());
        stations.update(station);
    }

    /** Returns whether anything was due. A car stops charging before it, or any other, leaves at the same moment. */
    private boolean playNext(long time) {
        int station = stations.dueBy(time);
        if (grid.next() <= (station < 0 ? time : stations.next(station))) {
            grid.step(drivers::stopped);
            controller.settle();
            return true;
        }
        if (station >= 0) {
            step(station);
        }
        return station >= 0;
    }

    private void step(int station) {
        SimulatedStation simulated = stations.get(station);
        long now = simulated.next();
        controller.advanceTo(now);
        if (now == simulated.nextDeparture()) {
            simulated.depart(now);
            controller.ended(station);
            drivers.admitQueue(station, now);
        } else if (now == simulated.nextRefill()) {
            simulated.refill(now);
            controller.refilled(station, simulated.charges());
            drivers.watchFees(station, now);
        } else {
            drivers.proceed(simulated.takeDue(), station, now);
        }
        stations.update(station);
        controller.settle();
    }
}
