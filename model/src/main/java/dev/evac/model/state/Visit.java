package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.billing.Usage;
import org.jspecify.annotations.Nullable;

/**
 * A simulated car whose energy and departure are known.
 *
 * @param charger its place in the station's supply; 0 at a station with slots
 * @param delaySeconds null at a station with slots, like {@code undeliveredKwh}
 */
@Internal
public record Visit(
        Trip trip,
        int charger,
        long startedAt,
        long leavesAt,
        @Nullable Double kwh,
        @Nullable Double delaySeconds,
        @Nullable Double undeliveredKwh,
        Usage usage) {
    public Visit with(long newLeavesAt, Usage newUsage) {
        return new Visit(trip, charger, startedAt, newLeavesAt, kwh, delaySeconds, undeliveredKwh, newUsage);
    }
}
