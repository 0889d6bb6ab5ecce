package dev.evac.planning.today;

import dev.evac.model.census.Observed;
import dev.evac.model.network.Station;
import java.util.Optional;

/** Why the gain from an upgrade at a station may be too high. */
public enum Doubt {
    /** Much of its use is in sessions so long that they may never have been closed. */
    LONG_STAYS,
    /** Sessions began with every listed place taken. */
    OVERLAPS,
    /** Its places are only the most sessions seen at once. */
    PLACES_FROM_PEAK,
    /** It has fewer places than it had, so mending a charger may do what a new one would. */
    LOST_PLACES;

    private static final double MOSTLY_LONG_STAYS = 0.25;

    public static Optional<Doubt> about(Station station, Today today) {
        Observed seen = today.seenAt(station);
        if (today.recent().changesAt(station.id()).stream()
                .anyMatch(change -> !change.listed()
                        && change.placesAfter() < change.placesBefore()
                        && change.time() >= today.period().from())) {
            return Optional.of(LOST_PLACES);
        }
        if (seen.longStayHours() > 0 && seen.longStayHours() >= MOSTLY_LONG_STAYS * seen.stayHours()) {
            return Optional.of(LONG_STAYS);
        }
        if (seen.castsDoubtOnPlaces()) {
            return Optional.of(OVERLAPS);
        }
        return today.survey().stations().stream()
                .filter(surveyed -> surveyed.station().id().equals(station.id()) && surveyed.hasPlacesFromPeak())
                .findAny()
                .map(surveyed -> PLACES_FROM_PEAK);
    }
}
