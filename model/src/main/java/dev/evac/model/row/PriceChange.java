package dev.evac.model.row;

import org.jspecify.annotations.Nullable;

/**
 * A station's posted price changed. Key: run, zone, station, sequence.
 *
 * @param sequence counts the station's changes from 0, its opening price
 * @param shadowPrice in a live zone, the price if pricing were on; a change of it or of {@code stale} is a row too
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
        int charges,
        @Nullable Double shadowPrice,
        boolean stale)
        implements Row {}
