package dev.evac.model.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulated station.
 *
 * @param departures when each charging car leaves, the latest first
 * @param refillAt when the battery gains its next charge
 * @param draws how many of the station's own draws are used
 * @param trips in the order in which they fall due
 * @param signal null where signals are perfect
 */
@SuppressWarnings("ArrayRecordComponent")
public record TwinState(
        long[] departures,
        int charges,
        long refillAt,
        long draws,
        List<Trip> trips,
        @Nullable SignalState signal) {}
