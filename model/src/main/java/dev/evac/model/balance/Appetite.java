package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Wiring;
import dev.evac.model.power.Watts;
import dev.evac.model.state.ChargerState;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a car could use, learnt from its readings. One that takes its whole limit may want anything. One that takes
 * clearly less wants that and a margin, in which it can show that it wants more again.
 */
final class Appetite {
    /** A car takes this long to answer a higher limit. */
    private static final long TIME_TO_RAMP = Times.MINUTE;

    // Shares of the limit: a car is held back above the first, has too much below the last, and is then given the
    // second.
    private static final double HELD_BACK = 0.96;
    private static final double AIM = 0.92;
    private static final double TOO_MUCH = 0.85;

    /** Some chargers stay well under any limit, so a want is put to the test after this. */
    private static final long TIME_TO_PROBE = 20 * Times.MINUTE;

    private static final double PROBE = 1.25;
    private static final long SHORTEST_REST = 10 * Times.MINUTE;
    private static final long LONGEST_REST = Times.HOUR;
    private static final long IDLE_WATTS = 250;
    private static final long LEAST_DC_WATTS = 5000;

    private Appetite() {}

    static ChargerState.Car ofNewCar(@Nullable String session, long now) {
        return new ChargerState.Car(session, Watts.UNLIMITED, now, now, now, now);
    }

    /** The car, once its limit goes from one power to another. */
    static ChargerState.Car limited(ChargerState.Car car, long fromWatts, long toWatts, long now) {
        return new ChargerState.Car(
                car.session(),
                car.wantWatts(),
                car.wantedAt(),
                car.drewAt(),
                toWatts > fromWatts ? now : car.raisedAt(),
                (fromWatts == 0) == (toWatts == 0) ? car.turnAt() : now);
    }

    /** The car, after a reading that shows it using this much of its limit. One whose draw is still rising keeps it. */
    static ChargerState.Car after(
            ChargerState.Car car, Place place, long usedWatts, boolean byPhase, boolean rising, long now) {
        double limit = (double) place.limit(now);
        double used = byPhase ? (double) usedWatts : onBusiestPhase(place, (double) usedWatts, limit);
        boolean draws = usedWatts > IDLE_WATTS * (place.charger.isAc() ? 2 : 1);
        long raisedAt = place.commands.current().acceptedAt() == null
                        && place.commands.waitingSince != null
                        && car.raisedAt() >= place.commands.waitingSince
                ? now
                : car.raisedAt();
        long want = car.wantWatts();
        long wantedAt = car.wantedAt();
        if (draws) {
            want = used >= HELD_BACK * limit ? Watts.UNLIMITED : Math.max(want, Math.round(used / AIM));
        }
        if (used < TOO_MUCH * limit
                && !rising
                && now - raisedAt >= Math.max(TIME_TO_RAMP, place.charger.plan.settleMillis())) {
            want = draws ? Math.round(used / AIM) : 0;
            wantedAt = now;
        }
        return new ChargerState.Car(car.session(), want, wantedAt, draws ? now : car.drewAt(), raisedAt, car.turnAt());
    }

    /** The limit that the car at a place should have, if there is power for it. */
    static long want(Place place, long now) {
        ChargerState.Car car = requireNonNull(place.car);
        ControlledCharger charger = place.charger;
        if (!place.isFresh(now) && place.limit(now) > 0) {
            return charger.placeWatts();
        }
        long want = Math.min(charger.placeWatts(), car.wantWatts());
        long least = charger.isAc() ? charger.leastWatts() : Math.min(LEAST_DC_WATTS, charger.placeWatts() / 10);
        long probed = now - car.wantedAt() > TIME_TO_PROBE ? Math.round(PROBE * (double) want) : want;
        return Math.min(charger.placeWatts(), Math.max(least, probed));
    }

    /** Whether an AC car took nothing when it was last let. The longer that has been so, the more seldom it is tried. */
    static boolean isResting(Place place, long now) {
        ChargerState.Car car = requireNonNull(place.car);
        long rest = Math.max(SHORTEST_REST, Math.min(LONGEST_REST, car.wantedAt() - car.drewAt()));
        return place.charger.isAc() && car.wantWatts() == 0 && now - car.wantedAt() < rest;
    }

    /** A car on one or two of a charger's three phases takes a third or two thirds of a limit that holds it back. */
    private static double onBusiestPhase(Place place, double watts, double limit) {
        if (!place.charger.isAc() || place.charger.plan.wiring().phases() < Wiring.LINES) {
            return watts;
        }
        return watts <= 0.35 * limit ? 3 * watts : Math.abs(watts - limit * 2 / 3) <= 0.03 * limit ? limit : watts;
    }
}
