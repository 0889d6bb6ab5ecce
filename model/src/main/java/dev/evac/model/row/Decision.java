package dev.evac.model.row;

/**
 * A driver sets off for a station, at a locked price. Key: run, zone, driver, try number.
 *
 * @param nearest the nearest station; the rate, threshold, occupancy and second price are this one's
 * @param station where the driver goes
 * @param routed whether that is past the nearest
 * @param busy cars charging at the nearest station
 * @param onTheWay informed drivers heading for the nearest station, this one not counted
 */
public record Decision(
        String run,
        String zone,
        String driver,
        int tryNumber,
        long decidedAt,
        String policy,
        boolean informed,
        String nearest,
        String station,
        boolean routed,
        double price,
        double miles,
        double detourMiles,
        double nearestPrice,
        double ratePerHour,
        double thresholdPerHour,
        int busy,
        int onTheWay,
        int charges,
        int places)
        implements Row {}
