package dev.evac.model.state;

import dev.evac.model.api.Internal;
import java.util.List;

/**
 * A simulated connection. Its index counts connections in the order in which their first stations were listed. Energy
 * is in millijoules, which are watts times milliseconds.
 *
 * @param at all of it is complete up to this time
 * @param cars those that still want energy, in order of arrival
 */
@Internal
public record ConnectionState(long at, long batteryMillijoules, LoadSums window, List<Car> cars)
        implements StateRecord {
    /** The sums of the window that holds {@code at}. */
    public record LoadSums(
            long carsMillijoules, long batteryMillijoules, long highestWatts, long limitedMillis, boolean active) {}

    /**
     * A car that is charging.
     *
     * @param station its number in the zone
     * @param charger its place in the station's supply
     */
    public record Car(Trip trip, int station, int charger, long startedAt, long deliveredMillijoules) {}
}
