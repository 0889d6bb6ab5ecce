package dev.evac.model.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulated station.
 *
 * @param departures when each car leaves, the latest first. A car that still draws shared power is its connection's.
 * @param refillAt when the battery gains its next charge
 * @param draws how many of the station's own draws are used
 * @param trips in the order in which they fall due
 * @param signal null where signals are perfect
 * @param chargers for each departure, its charger's place in the station's supply; empty at a station with slots
 * @param unbilled the cars whose idle fee depends on whether the station fills before they leave
 */
@SuppressWarnings("ArrayRecordComponent")
public record TwinState(
        long[] departures,
        int charges,
        long refillAt,
        long draws,
        List<Trip> trips,
        @Nullable SignalState signal,
        int[] chargers,
        List<Visit> unbilled) {
    /** A station with slots. */
    public TwinState(
            long[] departures, int charges, long refillAt, long draws, List<Trip> trips, @Nullable SignalState signal) {
        this(departures, charges, refillAt, draws, trips, signal, new int[0], List.of());
    }
}
