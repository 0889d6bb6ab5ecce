package dev.evac.model.row;

import dev.evac.model.settings.PriceUnit;
import org.jspecify.annotations.Nullable;

/**
 * A zone's answer to the end of its run. Key: run, zone. The run is complete when a sink holds as many rows as every
 * zone counts here, with the same digest.
 *
 * @param sent events that the producer says it sent before the end
 * @param received events that the zone took in before the end
 * @param digestSum the modular sum of the hashes of the zone's decisions, outcomes and windows
 * @param priceSum the sum of the prices of served drivers
 * @param connectionWindows null in a result of release 0.2.0 or earlier, as are the two sums that follow
 */
public record ZoneResult(
        String run,
        String zone,
        String label,
        String policy,
        long seed,
        double informedShare,
        PriceUnit unit,
        @Nullable String currency,
        long startedAt,
        long endedAt,
        long sent,
        long received,
        int stations,
        long decisions,
        long outcomes,
        long windows,
        long priceChanges,
        long digestSum,
        long drivers,
        long served,
        long blocked,
        long declined,
        long routed,
        long routedBlocked,
        double priceSum,
        double paid,
        double penalties,
        double kwh,
        double waitSeconds,
        double detourMiles,
        @Nullable Long connectionWindows,
        @Nullable Double delaySeconds,
        @Nullable Double undeliveredKwh)
        implements Row {
    public ZoneResult(
            String run,
            String zone,
            String label,
            String policy,
            long seed,
            double informedShare,
            PriceUnit unit,
            @Nullable String currency,
            long startedAt,
            long endedAt,
            long sent,
            long received,
            int stations,
            long decisions,
            long outcomes,
            long windows,
            long priceChanges,
            long digestSum,
            long drivers,
            long served,
            long blocked,
            long declined,
            long routed,
            long routedBlocked,
            double priceSum,
            double paid,
            double penalties,
            double kwh,
            double waitSeconds,
            double detourMiles) {
        this(
                run,
                zone,
                label,
                policy,
                seed,
                informedShare,
                unit,
                currency,
                startedAt,
                endedAt,
                sent,
                received,
                stations,
                decisions,
                outcomes,
                windows,
                priceChanges,
                digestSum,
                drivers,
                served,
                blocked,
                declined,
                routed,
                routedBlocked,
                priceSum,
                paid,
                penalties,
                kwh,
                waitSeconds,
                detourMiles,
                null,
                null,
                null);
    }
}
