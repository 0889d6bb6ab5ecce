package dev.evac.producers.recent;

/**
 * A station opened, closed, or had chargers added, removed or replaced.
 *
 * @param time when that began, and {@code settled} when it was complete
 * @param listed whether the station list gives a date of it. Otherwise only the sessions show it.
 */
public record StationChange(long time, long settled, int placesBefore, int placesAfter, boolean listed) {
    public boolean opens() {
        return placesBefore == 0;
    }

    public boolean closes() {
        return placesAfter == 0;
    }
}
