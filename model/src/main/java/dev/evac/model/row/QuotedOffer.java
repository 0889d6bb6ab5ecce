package dev.evac.model.row;

/**
 * One station in the answer to a quote, with all that its price rests on. Key: run, zone, quote, station.
 *
 * @param rank 0 for the nearest
 * @param offers how many rows the answer has
 * @param shadowPrice the price if pricing were on
 */
public record QuotedOffer(
        String run,
        String zone,
        String quote,
        String station,
        int rank,
        int offers,
        long quotedAt,
        boolean recommended,
        double miles,
        double price,
        double normalPrice,
        double shadowPrice,
        boolean stale,
        String policy,
        double ratePerHour,
        double thresholdPerHour,
        int places,
        int free,
        int busy,
        int onTheWay,
        int charges)
        implements Row {}
