package dev.evac.model.state;

/**
 * A zone's clock and running totals.
 *
 * @param lastActiveWindow the last window in which anything happened at any station
 * @param informedShare the share of recent tries that took an offer
 * @param stations how many there are; they are numbered from 0 in the order of their listing
 */
public record ZoneState(
        long startedAt,
        long clock,
        long lastActiveWindow,
        double informedShare,
        int stations,
        long received,
        Totals totals)
        implements StateRecord {

    /** The sums that the zone's result reports. */
    public record Totals(
            long decisions,
            long outcomes,
            long windows,
            long priceChanges,
            long digestSum,
            long drivers,
            long served,
            long blocked,
            long routed,
            long routedBlocked,
            double priceSum,
            double paid,
            double penalties,
            double kwh,
            double waitSeconds,
            double detourMiles,
            long connectionWindows,
            double delaySeconds,
            double undeliveredKwh) {
        public Totals(
                long decisions,
                long outcomes,
                long windows,
                long priceChanges,
                long digestSum,
                long drivers,
                long served,
                long blocked,
                long routed,
                long routedBlocked,
                double priceSum,
                double paid,
                double penalties,
                double kwh,
                double waitSeconds,
                double detourMiles) {
            this(
                    decisions,
                    outcomes,
                    windows,
                    priceChanges,
                    digestSum,
                    drivers,
                    served,
                    blocked,
                    routed,
                    routedBlocked,
                    priceSum,
                    paid,
                    penalties,
                    kwh,
                    waitSeconds,
                    detourMiles,
                    0,
                    0,
                    0);
        }
    }
}
