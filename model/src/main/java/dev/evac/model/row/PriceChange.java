package dev.evac.model.row;

/**
 * A station's posted price changed. Key: run, zone, station, sequence.
 *
 * @param sequence counts the station's changes from 0, its opening price
 */
public record PriceChange(
        String run,
        String zone,
        String station,
        long sequence,
        long changedAt,
        String policy,
        double price,
        double normalPrice,
        double ratePerHour,
        double thresholdPerHour,
        int busy,
        int onTheWay,
        int charges)
        implements Row {}
