package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.TwinState;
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
    private final Agenda agenda = new Agenda();
    private final Journeys journeys;
    private final @Nullable Broadcast broadcast;

    public Twin(String run, String zone, ZoneSettings settings, ZoneMap map, Controller controller, Consumer<Row> out) {
        Simulation simulation = requireNonNull(settings.simulation());
        Signals signals = simulation.behaviour().signals();
        this.controller = controller;
        seed = simulation.seed();
        broadcast = signals.isPerfect() ? null : new Broadcast(controller, signals, seed);
        if (broadcast != null) {
            controller.listen(broadcast);
        }
        journeys = new Journeys(
                run, zone, settings, map, agenda, controller, broadcast == null ? controller : broadcast, out);
    }

    /** Adds the station that the controller added last, as it was saved or else empty. */
    public void add(ListingState listing, @Nullable TwinState saved) {
        agenda.add(saved == null ? Site.empty(listing, seed) : new Site(listing, saved, seed));
        if (broadcast != null) {
            broadcast.add(listing.station().id(), saved == null ? null : saved.signal());
        }
    }

    public boolean hasChanged(int station) {
        return agenda.site(station).hasChanged() || (broadcast != null && broadcast.hasChanged(station));
    }

    public TwinState save(int station) {
        return agenda.site(station).save(broadcast == null ? null : broadcast.save(station));
    }

    public boolean isSwamped(int station) {
        return agenda.site(station).trips() >= MAX_TRIPS;
    }

    /** Plays everything that falls due up to {@code time}. */
    public void advanceTo(long time) {
        for (int station = agenda.dueBy(time); station >= 0; station = agenda.dueBy(time)) {
            step(station);
        }
    }

    /** Plays on until the last driver has left. */
    public void drain() {
        while (agenda.hasDrivers()) {
            step(agenda.dueBy(Times.NEVER - 1));
        }
    }

    public void request(Event.Request request, Origin origin) {
        journeys.request(new Journeys.Need(request.driver(), 1, request.stayMillis(), request.kwh()), origin);
    }

    public void setInService(int station, Capacity capacity) {
        agenda.site(station).setInService(capacity, controller.now());
        journeys.admitQueue(station, controller.now());
        agenda.update(station);
    }

    private void step(int station) {
        Site site = agenda.site(station);
        long now = site.next();
        controller.advanceTo(now);
        if (now == site.nextDeparture()) {
            site.depart(now);
            controller.ended(station);
            journeys.admitQueue(station, now);
        } else if (now == site.nextRefill()) {
            site.refill(now);
            controller.refilled(station, site.charges());
        } else {
            journeys.proceed(site.takeDue(), station, now);
        }
        agenda.update(station);
        controller.settle();
    }
}
