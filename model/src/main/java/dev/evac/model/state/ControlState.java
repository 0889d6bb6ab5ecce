package dev.evac.model.state;

/**
 * What the controller knows of a station.
 *
 * @param priceChanges how many have been posted
 * @param publishedPrice the last price written to the topic of current prices
 * @param credit the quota left after the last routed driver, who came in {@code creditWindow}
 * @param poweredCars how many more cars would get enough power to be routed here; the largest int for any number
 */
public record ControlState(
        int busy,
        int charges,
        int onTheWay,
        double price,
        long priceChanges,
        double publishedPrice,
        double credit,
        long creditWindow,
        Meter meter,
        Rate rate,
        int poweredCars) {
    /** A station with power for every place. */
    public ControlState(
            int busy,
            int charges,
            int onTheWay,
            double price,
            long priceChanges,
            double publishedPrice,
            double credit,
            long creditWindow,
            Meter meter,
            Rate rate) {
        this(
                busy,
                charges,
                onTheWay,
                price,
                priceChanges,
                publishedPrice,
                credit,
                creditWindow,
                meter,
                rate,
                Integer.MAX_VALUE);
    }

    /**
     * The open window's counts and times, in milliseconds, which are complete up to {@code since}.
     *
     * @param active whether anything has happened in the open window
     */
    public record Meter(
            boolean active,
            long since,
            int requests,
            int served,
            int blocked,
            int routedIn,
            int routedOut,
            long serviceMillis,
            long fullMillis,
            long busyMillis,
            long quietServiceMillis,
            long quietFullMillis,
            long quietBusyMillis,
            int unwatchedRequests) {}

    /**
     * What a rate rests on, from the windows before {@code nextWindow}.
     *
     * @param hours of a pooled rate: the time in which the arrivals were seen, weighted by the weekly pattern
     * @param smoothedPerHour of a rate that is not pooled: its running average
     * @param watching whether an arrival would have been seen in the quiet windows since
     */
    public record Rate(long nextWindow, double arrivals, double hours, double smoothedPerHour, boolean watching) {}
}
