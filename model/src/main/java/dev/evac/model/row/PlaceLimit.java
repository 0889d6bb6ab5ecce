package dev.evac.model.row;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The newest limit of one place, for a compacted topic. Key: run, charger, place.
 *
 * @param zone its power tree
 * @param place counts a charger's places from 1
 * @param connector where its car is, or last was
 * @param sequence rises with each limit; a row that only notes an answer repeats it
 * @param kw null once evac has withdrawn its limits, like the other amounts
 * @param amps the same limit, on each of {@code phases}
 * @param validUntil when the fallback takes over; null if {@code kw} is the fallback
 * @param fallbackKw for every connector of the charger, with no end
 * @param accepted whether the charger or the back office has taken this limit
 * @param link the number of its newest OCPP connection; null unless evac has set its limits itself
 */
@Internal
public record PlaceLimit(
        String run,
        String zone,
        String charger,
        int place,
        int connector,
        String station,
        String connection,
        long sequence,
        long issuedAt,
        @Nullable Double kw,
        @Nullable Double amps,
        int phases,
        @Nullable Long validUntil,
        @Nullable Double fallbackKw,
        @Nullable Double fallbackAmps,
        @Nullable String session,
        boolean accepted,
        @Nullable Long link)
        implements Row {
    public boolean hasLeaseAt(long time) {
        return validUntil != null && time < validUntil;
    }

    /** Whether evac has withdrawn its limits, and knows that they are gone. */
    public boolean isGone() {
        return kw == null && accepted;
    }
}
