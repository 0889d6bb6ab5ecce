package dev.evac.model.row;

import org.jspecify.annotations.Nullable;

/**
 * How a try ended. Key: run, zone, driver, try number.
 *
 * @param waitSeconds time in the queue, after {@code arrivedAt}
 * @param leftAt when the driver left the station, served or not
 * @param lastTry whether the driver tries no more
 * @param price the locked price, in the zone's unit
 * @param paid the bill; 0 unless served
 * @param penalty the operator's cost of a blocked try; 0 otherwise
 * @param kwh the energy that the driver wanted, delivered if served; null where it is not known
 */
public record Outcome(
        String run,
        String zone,
        String driver,
        int tryNumber,
        long arrivedAt,
        String station,
        Result result,
        boolean routed,
        boolean lastTry,
        double waitSeconds,
        long leftAt,
        double price,
        double normalPrice,
        double paid,
        double penalty,
        @Nullable Double kwh,
        double detourMiles)
        implements Row {}
