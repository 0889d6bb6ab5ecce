package dev.evac.planning.review;

import java.util.OptionalDouble;

/**
 * How one station stood, or the sum over several. A window says how long its station was full, but not when, so two of
 * these are bounds.
 *
 * @param listed since its opening price
 * @param surchargedFull the most time that can have been both under a shadow surcharge and full
 * @param staleFull the least time that was both stale and full
 */
public record StationHours(
        double listed, double stale, double inService, double full, double surchargedFull, double staleFull) {
    static final StationHours NONE = new StationHours(0, 0, 0, 0, 0, 0);

    public OptionalDouble timeFull() {
        return Review.share(full, inService);
    }

    public OptionalDouble timeStale() {
        return Review.share(stale, listed);
    }

    StationHours plus(StationHours other) {
        return new StationHours(
                listed + other.listed,
                stale + other.stale,
                inService + other.inService,
                full + other.full,
                surchargedFull + other.surchargedFull,
                staleFull + other.staleFull);
    }
}
