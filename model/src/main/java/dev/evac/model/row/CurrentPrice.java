package dev.evac.model.row;

import dev.evac.model.settings.PriceUnit;
import org.jspecify.annotations.Nullable;

/**
 * A station's price, for a compacted topic. Key: run, zone, station.
 *
 * @param validUntil after this, a reader takes the normal price
 * @param free how many more cars could start
 * @param stale whether this is the normal price for want of fresh telemetry
 */
public record CurrentPrice(
        String run,
        String zone,
        String station,
        long postedAt,
        long validUntil,
        double price,
        double normalPrice,
        PriceUnit unit,
        @Nullable String currency,
        int free,
        boolean stale)
        implements Row {}
