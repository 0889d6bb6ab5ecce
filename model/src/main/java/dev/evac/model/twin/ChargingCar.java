package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.power.CarCurve;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.state.Trip;
import dev.evac.model.time.Times;

/** A car that wants energy from a connection, and when it will leave. */
final class ChargingCar {
    /** A DC car leaves with what it has once it has stayed this much longer than it meant to. */
    private static final long LONGEST_DELAY = Times.DAY;

    final Trip trip;
    final int station;
    final int charger;
    final long startedAt;

    /** What it wants in all. */
    final double kwh;

    /** At this place. */
    final CarCurve curve;

    /** When it leaves, charged or not. */
    final long deadline;

    // These four are kept by its connection. The order of arrival breaks ties.
    long order;
    long watts;
    long stepEnd;
    long doneAt;

    private final long meantToLeave;
    private final long idleMillis;

    /** {@code placeKw} is the power of its place, and {@code stay} the one that it would have had with no limit. */
    ChargingCar(
            Trip trip,
            int station,
            Station listed,
            int charger,
            double placeKw,
            long stay,
            long now,
            Behaviour behaviour) {
        this.trip = trip;
        this.station = station;
        this.charger = charger;
        startedAt = now;
        Service service = listed.service();
        boolean drawn = trip.stayMillis() == null && trip.kwh() == null;
        kwh = drawn
                ? service.meanKw() * Times.toHours(stay)
                : requireNonNull(trip.kwh() == null ? service.typicalKwh() : trip.kwh());
        RecordedCharge charge = drawn
                ? steadily(requireNonNull(listed.supply()).carKw(), placeKw, kwh)
                : trip.charge() == null ? new RecordedCharge(null, placeKw, null, null, false) : trip.charge();
        boolean dc = listed.speedClass() == SpeedClass.DC;
        // An AC car's curve is the one of constant power, which a drawn car has in either class.
        CarCurve recorded = CarCurve.of(drawn ? SpeedClass.AC : listed.speedClass(), stay, kwh, charge);
        if (placeKw < charge.chargerKw()) {
            curve = recorded.atMost(placeKw);
        } else {
            curve = dc && placeKw > charge.chargerKw()
                    ? recorded.freedTo(Math.min(placeKw, behaviour.carKw()), charge.chargerKw())
                    : recorded;
        }
        long longest = behaviour.longestStayHours() == null ? Times.NEVER : Times.ofHours(behaviour.longestStayHours());
        meantToLeave = now + Math.min(longest, stay);
        deadline = dc ? now + Math.min(longest, stay + LONGEST_DELAY) : meantToLeave;
        idleMillis = dc ? stay - recorded.millis() : stay;
    }

    /** When it leaves, if it stops charging now. */
    long leavesAt(long now) {
        return Math.min(deadline, now + idleMillis);
    }

    long delayMillis(long now) {
        return Math.max(0, leavesAt(now) - meantToLeave);
    }

    private static RecordedCharge steadily(double carKw, double placeKw, double kwh) {
        long millis = Math.min(Event.Request.LONGEST_STAY, Math.max(1, Times.ofHours(kwh / carKw)));
        return new RecordedCharge(null, Math.max(carKw, placeKw), millis, null, false);
    }
}
