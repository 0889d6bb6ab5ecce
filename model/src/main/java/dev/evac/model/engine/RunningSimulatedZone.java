package dev.evac.model.engine;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.Point;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.PatternState;
import dev.evac.model.state.SettingsState;
import dev.evac.model.state.StationState;
import dev.evac.model.state.WeekState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.twin.Twin;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A zone between its settings and its end. Each method checks its event in full before it changes anything. */
final class RunningSimulatedZone implements RunningZone {
    private final String run;
    private final String zone;
    private final ZoneSettings settings;
    private final long until;
    private final ZoneTotals totals;
    private final ZoneMap map;
    private final Controller controller;
    private final Twin twin;
    private final Map<Integer, ListingState> unsavedListings = new TreeMap<>();
    private boolean settingsSaved;

    private RunningSimulatedZone(
            String run,
            String zone,
            ZoneSettings settings,
            @Nullable ZoneRules handed,
            ZoneState state,
            Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.settings = settings;
        until = requireNonNull(settings.simulation()).until();
        totals = new ZoneTotals(state, out);
        ZoneRules rules = handed == null ? ZoneRules.usual(settings) : handed;
        map = new ZoneMap(settings.surface(), rules.schedules());
        controller = new Controller(run, zone, settings, rules, map, state, totals);
        twin = new Twin(run, zone, settings, map, controller, totals);
    }

    static RunningSimulatedZone open(
            String run, String zone, ZoneSettings settings, @Nullable ZoneRules rules, long time, Consumer<Row> out) {
        if (settings.simulation() == null) {
            throw new RefusedEventException("bad_settings", "Zone " + zone + " has no simulation settings.");
        }
        try {
            return new RunningSimulatedZone(run, zone, settings, rules, ZoneTotals.opening(time), out);
        } catch (BadValueException e) {
            throw new RefusedEventException("bad_settings", "Zone " + zone + ": " + e.getMessage() + ".");
        }
    }

    static RunningSimulatedZone restore(
            String run, String zone, @Nullable ZoneRules rules, ZoneState state, ZoneStore store, Consumer<Row> out) {
        ZoneSettings settings =
                requireNonNull(store.get(SettingsState.class, 0)).settings();
        RunningSimulatedZone open = new RunningSimulatedZone(run, zone, settings, rules, state, out);
        open.settingsSaved = true;
        for (int number = 0; number < state.stations(); number++) {
            ListingState listing = requireNonNull(store.get(ListingState.class, number));
            StationState station = requireNonNull(store.get(StationState.class, number));
            open.map.add(listing.station());
            open.controller.restore(listing, station.control(), store);
            open.twin.add(listing, station.twin());
        }
        open.twin.restoreConnections(store);
        return open;
    }

    @Override
    public void apply(long time, Event event) {
        if (time > until) {
            throw new RefusedEventException(
                    "after_end",
                    Instant.ofEpochMilli(time) + " is after the run's end, " + Instant.ofEpochMilli(until) + ".");
        }
        long now = Math.max(time, controller.now());
        if (event instanceof Event.Request request) {
            request(now, request);
        } else if (event instanceof Event.Listing listing) {
            list(now, listing);
        } else if (event instanceof Event.InService change) {
            setInService(now, change);
        } else if (event instanceof Event.Tick) {
            advanceTo(now);
            controller.renewPrices();
        } else if (event instanceof Event.End end) {
            advanceTo(now);
            twin.drain();
            controller.finish();
            totals.close(run, zone, settings, totals.state(controller, map.size()), end.sent());
        } else if (event instanceof Event.Settings) {
            throw new RefusedEventException("already_open", "Zone " + zone + " already has its settings.");
        } else {
            throw new RefusedEventException(
                    "simulated_zone", "Zone " + zone + " is simulated, and takes no live events.");
        }
        controller.settle();
        totals.countEvent();
    }

    @Override
    public void save(ZoneStore store) {
        if (!settingsSaved) {
            store.put(0, new SettingsState(settings));
            settingsSaved = true;
        }
        unsavedListings.forEach(store::put);
        unsavedListings.clear();
        for (int number = 0; number < map.size(); number++) {
            if (controller.hasChanged(number) || twin.hasChanged(number)) {
                store.put(number, new StationState(controller.save(number, store), twin.save(number)));
            }
        }
        twin.saveConnections(store);
        store.put(0, totals.state(controller, map.size()));
    }

    void delete(ZoneStore store) {
        for (int number = 0; number < map.size(); number++) {
            store.delete(ListingState.class, number);
            store.delete(StationState.class, number);
            if (settings.pricing().pooledArrivals() > 0) {
                store.delete(WeekState.class, number);
                store.delete(PatternState.class, number);
            }
        }
        twin.deleteConnections(store);
        store.delete(SettingsState.class, 0);
        store.delete(ZoneState.class, 0);
    }

    private void request(long now, Event.Request request) {
        Origin origin = originOf(now, request);
        if (twin.isSwamped(origin.nearest())) {
            throw new RefusedEventException(
                    "too_many_drivers",
                    "Station " + map.station(origin.nearest()).id() + " has " + Twin.MAX_TRIPS
                            + " drivers on the way or waiting, which is the limit. Lower the demand, or add stations.");
        }
        advanceTo(now);
        twin.request(request, origin);
    }

    private Origin originOf(long now, Event.Request request) {
        Point position = request.position();
        if (position == null) {
            int station = numberOf(requireNonNull(request.station()));
            return new Origin(now, map.spot(station), station, 0);
        }
        Spot spot = map.spotOf(position);
        int nearest = map.nearest(spot);
        if (nearest < 0) {
            throw new RefusedEventException("unknown_station", "Zone " + zone + " has no station with a position.");
        }
        return new Origin(now, spot, nearest, map.miles(spot, nearest));
    }

    private void list(long now, Event.Listing event) {
        Station station = event.station();
        if (map.numberOf(station.id()) >= 0) {
            throw new RefusedEventException(
                    "already_listed", "Zone " + zone + " already has station " + station.id() + ".");
        }
        if (map.size() >= Zone.MAX_STATIONS) {
            throw new RefusedEventException(
                    "too_many_stations",
                    "Zone " + zone + " has " + Zone.MAX_STATIONS + " stations, which is the limit.");
        }
        advanceTo(now);
        ListingState listing = new ListingState(station, event.inService());
        unsavedListings.put(map.add(station), listing);
        controller.add(listing);
        twin.add(listing, null);
    }

    private void setInService(long now, Event.InService change) {
        int number = numberOf(change.station());
        advanceTo(now);
        unsavedListings.put(number, new ListingState(map.station(number), change.capacity()));
        controller.setInService(number, change.capacity());
        twin.setInService(number, change.capacity());
    }

    private void advanceTo(long time) {
        twin.advanceTo(time);
        controller.advanceTo(time);
    }

    private int numberOf(String station) {
        int number = map.numberOf(station);
        if (number < 0) {
            throw new RefusedEventException("unknown_station", "Zone " + zone + " has no station " + station + ".");
        }
        return number;
    }
}
