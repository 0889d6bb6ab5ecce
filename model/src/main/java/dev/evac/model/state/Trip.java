package dev.evac.model.state;

import dev.evac.model.event.RecordedCharge;
import org.jspecify.annotations.Nullable;

/**
 * A simulated driver who is heading for a station, queuing at it, or waiting beside it to try again.
 *
 * @param due when the phase ends
 * @param arrivedAt when the driver reaches or reached the station
 */
public record Trip(
        Phase phase,
        long due,
        String driver,
        int tryNumber,
        boolean informed,
        boolean routed,
        double price,
        double detourMiles,
        long arrivedAt,
        @Nullable Long stayMillis,
        @Nullable Double kwh,
        @Nullable RecordedCharge charge) {
    public Trip(
            Phase phase,
            long due,
            String driver,
            int tryNumber,
            boolean informed,
            boolean routed,
            double price,
            double detourMiles,
            long arrivedAt,
            @Nullable Long stayMillis,
            @Nullable Double kwh) {
        this(phase, due, driver, tryNumber, informed, routed, price, detourMiles, arrivedAt, stayMillis, kwh, null);
    }

    /** What the driver is doing. */
    public enum Phase {
        DRIVING,
        QUEUING,
        WAITING
    }

    public Trip then(Phase next, long until) {
        return new Trip(
                next,
                until,
                driver,
                tryNumber,
                informed,
                routed,
                price,
                detourMiles,
                arrivedAt,
                stayMillis,
                kwh,
                charge);
    }
}
