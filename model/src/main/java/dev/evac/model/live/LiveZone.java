package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.LiveStationState;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.StationState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A zone that runs on telemetry.
 *
 * <p>Each event is first checked in full, which gives a step. Then the clock moves, what has fallen due is done, the
 * step is taken, and prices are posted. So an event that is refused changes nothing.
 */
public final class LiveZone {
    private final Desk desk;
    private final SeenIds seen = new SeenIds();
    private final Bookings bookings;
    private final Sessions sessions;
    private final Reports reports;
    private final Quoter quoter;

    // What the store holds, so that only what differs from it is written.
    private final Map<Integer, ListingState> savedListings = new HashMap<>();
    private final Map<Integer, LiveStationState> savedStations = new HashMap<>();
    private @Nullable LiveZoneState savedZone;

    /** The settings before any override. */
    private LiveSettings configured;

    private LiveZone(
            String run,
            String zone,
            LiveSettings configured,
            Map<String, String> overrides,
            ZoneState state,
            Consumer<Row> out) {
        this.configured = configured;
        desk = new Desk(run, zone, effective(configured, overrides), state, out);
        desk.overrides.putAll(overrides);
        bookings = new Bookings(desk);
        sessions = new Sessions(desk, bookings, seen);
        reports = new Reports(desk, sessions, seen);
        quoter = new Quoter(desk);
    }

    public static LiveZone open(String run, String zone, LiveSettings settings, ZoneState state, Consumer<Row> out) {
        return new LiveZone(run, zone, settings, Map.of(), state, out);
    }

    public static LiveZone restore(String run, String zone, ZoneState state, ZoneStore store, Consumer<Row> out) {
        LiveZoneState saved = requireNonNull(store.get(LiveZoneState.class, 0));
        LiveZone live = new LiveZone(run, zone, saved.settings(), saved.overrides(), state, out);
        live.savedZone = saved;
        live.seen.restore(saved, store);
        for (int number = 0; number < state.stations(); number++) {
            ListingState listing = requireNonNull(store.get(ListingState.class, number));
            LiveStationState station = requireNonNull(store.get(LiveStationState.class, number));
            live.desk.map.add(listing.station());
            StationState control = store.get(StationState.class, number);
            if (control == null) {
                live.desk.controller.restore(listing);
            } else {
                live.desk.controller.restore(listing, control.control(), store);
            }
            live.desk.stations.add(new LiveStation(number, listing.station(), station));
            live.savedListings.put(number, listing);
            live.savedStations.put(number, station);
        }
        return live;
    }

    public Controller controller() {
        return desk.controller;
    }

    public int stations() {
        return desk.stations.size();
    }

    /**
     * Takes the next event, which the gateway received at {@code time}.
     *
     * @throws Refusal if it does not fit the zone
     */
    public void apply(long time, Event event) {
        long before = desk.now();
        long now = Math.max(time, before);
        Runnable step = prepare(event, time, now);
        desk.controller.advanceTo(now);
        // Nothing falls due to the millisecond, and a busy zone has many events in a second.
        if (now / Times.SECOND != before / Times.SECOND) {
            doWhatIsDue(now);
            post();
        }
        step.run();
        post();
    }

    public void save(ZoneStore store) {
        for (LiveStation station : desk.stations) {
            int number = station.number;
            putIfNew(
                    store,
                    savedListings,
                    number,
                    new ListingState(
                            station.station, desk.controller.view(number).inService()));
            putIfNew(store, savedStations, number, station.state());
            if (desk.controller.hasChanged(number)) {
                store.put(number, new StationState(desk.controller.save(number, store), null));
            }
        }
        seen.save(store);
        LiveZoneState state =
                new LiveZoneState(configured, new TreeMap<>(desk.overrides), seen.firstPage(), seen.nextPage());
        if (!state.equals(savedZone)) {
            store.put(0, state);
            savedZone = state;
        }
    }

    private Runnable prepare(Event event, long time, long now) {
        if (event instanceof Report report) {
            return reports.prepare(report, time);
        } else if (event instanceof Event.Quote quote) {
            return quoter.prepare(quote, now);
        } else if (event instanceof Event.Accept accept) {
            return bookings.prepare(accept);
        } else if (event instanceof Event.Arrival arrival) {
            return bookings.prepare(arrival);
        } else if (event instanceof Event.Tick) {
            return () -> {};
        } else if (event instanceof Event.Install install) {
            return install(install);
        } else if (event instanceof Event.Retire retire) {
            LiveStation station = desk.station(retire.station());
            return () -> {
                station.retired = true;
                station.noticeable = true;
                desk.observe(station);
            };
        } else if (event instanceof Event.Configure configure) {
            return configure(configure.settings(), new TreeMap<>(desk.overrides));
        } else if (event instanceof Event.Adjust adjust) {
            return adjust(adjust);
        }
        throw new Refusal("live_zone", "Zone " + desk.zone + " is live, and takes no events of a simulation.");
    }

    private Runnable install(Event.Install install) {
        Station listed = install.station();
        int known = desk.map.numberOf(listed.id());
        if (known < 0 && stations() >= Zone.MAX_STATIONS) {
            throw new Refusal(
                    "too_many_stations",
                    "Zone " + desk.zone + " has " + Zone.MAX_STATIONS + " stations, which is the limit.");
        }
        Room.forListing(desk, known < 0 ? null : desk.stations.get(known), install);
        return () -> {
            LiveStation station = known < 0 ? LiveStation.unheard(stations(), listed) : desk.stations.get(known);
            boolean differs = !station.station.equals(listed);
            station.relist(listed, install.chargers());
            station.noticeable = true;
            if (known < 0) {
                desk.stations.add(station);
                desk.map.add(listed);
                desk.controller.add(new ListingState(listed, station.inService()));
            } else if (differs) {
                // A surcharge on the old terms says nothing about the new ones.
                station.tag.shadow = Math.min(station.tag.shadow, listed.terms().normalPrice());
                rebuild();
                desk.controller.announce(known);
            }
            desk.observe(station);
        };
    }

    private Runnable adjust(Event.Adjust adjust) {
        String value = adjust.value();
        if (adjust.station() != null) {
            LiveStation station = desk.station(adjust.station());
            return () -> {
                station.pricing = value == null ? null : LiveSettings.isOn(value);
                station.noticeable = true;
            };
        }
        Map<String, String> overrides = new TreeMap<>(desk.overrides);
        overrides.compute(adjust.setting(), (name, before) -> value);
        return configure(configured, overrides);
    }

    private Runnable configure(LiveSettings settings, Map<String, String> overrides) {
        LiveSettings effective = effective(settings, overrides);
        ZoneSettings before = configured.zone();
        if (settings.zone().surface() != before.surface()
                || settings.zone().pricing().pooledArrivals()
                        != before.pricing().pooledArrivals()) {
            throw new Refusal(
                    "bad_settings", "Zone " + desk.zone + " cannot change its surface or how its rates are pooled.");
        }
        return () -> {
            configured = settings;
            desk.settings = effective;
            desk.overrides.clear();
            desk.overrides.putAll(overrides);
            rebuild();
            desk.stations.forEach(station -> station.noticeable = true);
        };
    }

    private static LiveSettings effective(LiveSettings settings, Map<String, String> overrides) {
        try {
            LiveSettings effective = settings.with(overrides);
            Controller.check(effective.zone());
            return effective;
        } catch (BadValueException e) {
            throw new Refusal("bad_settings", e.getMessage() + ".");
        }
    }

    /** Maps and policies keep much that they worked out from stations and settings, so both are made anew. */
    private void rebuild() {
        ZoneMap map = new ZoneMap(desk.settings.zone().surface());
        desk.stations.forEach(station -> map.add(station.station));
        desk.map = map;
        desk.controller.reconfigure(desk.settings.zone(), map);
    }

    private void doWhatIsDue(long now) {
        seen.forgetOld(now);
        for (LiveStation station : desk.stations) {
            for (LiveCharger charger : station.chargers.values()) {
                station.noticeable |= charger.checkSilence(now);
            }
            sessions.expire(station);
            bookings.expire(station);
            desk.observe(station);
        }
    }

    private void post() {
        desk.controller.settle();
        desk.stations.forEach(desk::post);
    }

    private static <T extends StateRecord> void putIfNew(ZoneStore store, Map<Integer, T> saved, int number, T state) {
        if (!state.equals(saved.put(number, state))) {
            store.put(number, state);
        }
    }
}
