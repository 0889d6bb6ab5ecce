package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Station;
import dev.evac.model.random.Draws;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.SignalState;
import dev.evac.model.state.Trip;
import dev.evac.model.state.TwinState;
import dev.evac.model.state.Visit;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One simulated station: the cars at it, its battery, and the drivers who are bound to it. */
final class SimulatedStation {
    /** Whoever changes it calls {@link #markChanged}. */
    final List<Visit> unbilled;

    private final Station station;
    private final long key;
    private final List<Trip> trips;
    private Capacity inService;

    /** Null at a station with slots. */
    private final @Nullable SimulatedChargers chargers;

    /** The latest first, so that the next to leave is at {@code leaving - 1}. */
    private long[] departures;

    /** The charger of each. */
    private int[] departingFrom;

    /** The cars whose departure is known. While a car draws shared power, it is not. */
    private int leaving;

    private int busy;
    private int charges;
    private long refillAt;
    private long draws;
    private boolean changed;

    SimulatedStation(ListingState listing, TwinState state, long seed) {
        station = listing.station();
        key = Draws.key(Draws.key(seed, "refills"), station.id());
        inService = listing.inService();
        busy = state.departures().length;
        leaving = busy;
        departures = Arrays.copyOf(state.departures(), busy + 4);
        departingFrom = Arrays.copyOf(state.chargers(), busy + 4);
        chargers = station.supply() == null
                ? null
                : new SimulatedChargers(station.supply().chargers());
        for (int charger : state.chargers()) {
            chargers().count(charger, 1);
        }
        charges = state.charges();
        refillAt = state.refillAt();
        draws = state.draws();
        trips = new ArrayList<>(state.trips());
        unbilled = new ArrayList<>(state.unbilled());
    }

    static SimulatedStation empty(ListingState listing, long seed) {
        int charges = listing.station().capacity().storage();
        SimulatedStation simulated = new SimulatedStation(
                listing, new TwinState(new long[0], charges, Times.NEVER, 0, List.of(), null), seed);
        simulated.changed = true;
        return simulated;
    }

    Station station() {
        return station;
    }

    SimulatedChargers chargers() {
        return requireNonNull(chargers, "the station has slots");
    }

    int charges() {
        return charges;
    }

    int trips() {
        return trips.size();
    }

    boolean isInService() {
        return inService.places() > 0;
    }

    boolean hasRoom() {
        return inService.free(busy, charges) > 0;
    }

    boolean hasRoomForTwo() {
        return inService.free(busy, charges) > 1;
    }

    boolean hasDrivers() {
        return busy > 0 || !trips.isEmpty();
    }

    long nextDeparture() {
        return leaving == 0 ? Times.NEVER : departures[leaving - 1];
    }

    long nextRefill() {
        return refillAt;
    }

    /** When the next thing happens here. */
    long next() {
        return Math.min(
                Math.min(nextDeparture(), refillAt),
                trips.isEmpty() ? Times.NEVER : trips.get(0).due());
    }

    /** A car takes a slot, or a charge from the battery. */
    void admit(long now, long leavesAt) {
        if (busy++ >= inService.slots()) {
            charges--;
        }
        willLeave(leavesAt, 0);
        planRefill(now);
    }

    /** A car takes a place at a charger, and {@link #willLeave} follows once it has stopped charging. */
    void plugIn(int charger) {
        busy++;
        chargers().count(charger, 1);
    }

    void willLeave(long leavesAt, int charger) {
        if (leaving == departures.length) {
            departures = Arrays.copyOf(departures, 2 * leaving);
            departingFrom = Arrays.copyOf(departingFrom, 2 * leaving);
        }
        int place = 0;
        for (int after = leaving; place < after; ) {
            int middle = (place + after) >>> 1;
            if (departures[middle] < leavesAt) {
                after = middle;
            } else {
                place = middle + 1;
            }
        }
        System.arraycopy(departures, place, departures, place + 1, leaving - place);
        System.arraycopy(departingFrom, place, departingFrom, place + 1, leaving++ - place);
        departures[place] = leavesAt;
        departingFrom[place] = charger;
        changed = true;
    }

    void leaveSooner(long planned, long sooner, int charger) {
        int place = 0;
        while (departures[place] != planned || departingFrom[place] != charger) {
            place++;
        }
        System.arraycopy(departures, place + 1, departures, place, --leaving - place);
        System.arraycopy(departingFrom, place + 1, departingFrom, place, leaving - place);
        willLeave(sooner, charger);
    }

    void depart(long now) {
        busy--;
        leaving--;
        if (chargers != null) {
            chargers.count(departingFrom[leaving], -1);
        }
        planRefill(now);
    }

    void refill(long now) {
        charges++;
        planRefill(now);
    }

    /** Cars that are charging stay, even where there are now fewer places. */
    void setInService(Capacity capacity, long now) {
        inService = capacity;
        planRefill(now);
    }

    /** Trips that fall due together keep the order in which they were added. */
    void add(Trip trip) {
        int place = trips.size();
        while (place > 0 && trips.get(place - 1).due() > trip.due()) {
            place--;
        }
        trips.add(place, trip);
        changed = true;
    }

    Trip takeDue() {
        changed = true;
        return trips.remove(0);
    }

    /** The driver at the head of the queue. All are equally patient, so that is the first whose patience ends. */
    @Nullable
    Trip takeQueuing() {
        for (int place = 0; place < trips.size(); place++) {
            if (trips.get(place).phase() == Trip.Phase.QUEUING) {
                changed = true;
                return trips.remove(place);
            }
        }
        return null;
    }

    void markChanged() {
        changed = true;
    }

    boolean hasChanged() {
        return changed;
    }

    TwinState save(@Nullable SignalState signal) {
        changed = false;
        return new TwinState(
                Arrays.copyOf(departures, leaving),
                charges,
                refillAt,
                draws,
                List.copyOf(trips),
                signal,
                Arrays.copyOf(departingFrom, chargers == null ? 0 : leaving),
                List.copyOf(unbilled));
    }

    /** Refills have no memory, so the wait is drawn afresh whenever their rate may have changed. */
    private void planRefill(long now) {
        int idle = inService.slots() - busy;
        refillAt = idle > 0 && charges < inService.storage() && isInService()
                ? now
                        + Times.ofHours(Draws.exponential(key, draws++)
                                / (idle * station.service().refillRatePerHour()))
                : Times.NEVER;
        changed = true;
    }
}
