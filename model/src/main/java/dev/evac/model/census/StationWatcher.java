package dev.evac.model.census;

import dev.evac.model.api.Internal;

/** Follows one station through the period of a {@link Census}, in order of time. */
@Internal
public interface StationWatcher {
    StationWatcher NONE = new StationWatcher() {};

    /** The station was in service for this stretch. */
    default void stood(long from, long to, boolean full) {}

    default void started(long time) {}

    /** A car has left a station that had been full since {@code fullSince}. */
    default void freed(long time, long fullSince) {}
}
