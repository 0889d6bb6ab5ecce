package dev.evac.model.row;

import org.jspecify.annotations.Nullable;

/**
 * One station in the answer to a quote, with all that its price rests on. Key: run, zone, quote, station.
 *
 * @param rank 0 for the nearest
 * @param offers how many rows the answer has
 * @param shadowPrice the price if pricing were on
 * @param reason as in a policy's working, like the two that follow; null in a row from before these were recorded
 * @param heldUntil when a rise that is being held back may come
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
        int charges,
        @Nullable String reason,
        @Nullable String formula,
        @Nullable String inputs,
        @Nullable Long heldUntil,
        @Nullable Boolean pricing)
        implements Row {
    /** An offer with no record of how its price came about. */
    public QuotedOffer(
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
            int charges) {
        this(
                run,
                zone,
                quote,
                station,
                rank,
                offers,
                quotedAt,
                recommended,
                miles,
                price,
                normalPrice,
                shadowPrice,
                stale,
                policy,
                ratePerHour,
                thresholdPerHour,
                places,
                free,
                busy,
                onTheWay,
                charges,
                null,
                null,
                null,
                null,
                null);
    }
}
