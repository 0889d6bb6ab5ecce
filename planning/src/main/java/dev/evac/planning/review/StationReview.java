package dev.evac.planning.review;

import dev.evac.model.row.ListedStation;
import java.util.OptionalDouble;

/** One station's part of a review. */
public record StationReview(ListedStation listing, Surcharges surcharges, StationHours hours, SessionTally sessions) {
    /** Whether it was on the list, and neither fresh at any time nor used. */
    public boolean isUnheard() {
        return hours.listed() > 0 && hours.stale() == hours.listed() && sessions.count() == 0;
    }

    public OptionalDouble timeSurcharged() {
        return Review.share(surcharges.hours(), hours.inService());
    }
}
