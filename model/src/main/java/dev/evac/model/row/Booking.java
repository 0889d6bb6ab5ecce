package dev.evac.model.row;

/** An accepted quote, written again whenever it changes. Key: run, zone, quote. */
public record Booking(
        String run,
        String zone,
        String quote,
        String station,
        Status status,
        long acceptedAt,
        long changedAt,
        long lockedUntil,
        double price,
        boolean routed)
        implements Row {

    /** Where the driver is. Only an accepted one is on the way. */
    public enum Status {
        ACCEPTED,
        /** A session started at the station, and is taken for this driver's. */
        ARRIVED,
        SERVED,
        BLOCKED,
        EXPIRED
    }
}
