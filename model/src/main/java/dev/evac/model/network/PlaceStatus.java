package dev.evac.model.network;

/** What a connector is doing. */
public enum PlaceStatus {
    FREE,
    /** A car is there, and the end of its session frees the place. */
    OCCUPIED,
    /** Taken until another status says otherwise, whatever becomes of a session. */
    HELD,
    OUT;

    public boolean isTaken() {
        return this == OCCUPIED || this == HELD;
    }
}
