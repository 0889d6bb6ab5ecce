package dev.evac.planning.review;

import java.util.OptionalDouble;
import java.util.function.Function;

/** A way in which telemetry falls short, and the share of a review that it affects. */
public enum TelemetryFlaw {
    INFERRED(review -> ofSessions(review, review.sessions().inferredCount())),
    LATE(review -> ofSessions(review, review.sessions().late())),
    WITHOUT_ENERGY(review -> ofSessions(review, review.sessions().withoutEnergy())),
    /** An empty station that sends no heartbeats is stale too, at no harm. A full one misses its surcharge. */
    STALE_WHILE_FULL(
            review -> Review.share(review.hours().staleFull(), review.hours().full())),
    UNHEARD(review -> Review.share(review.unheard().size(), review.stations().size())),
    /** A session takes two reports at least. */
    REJECTED(review -> Review.share((double) review.rejectCount(), (double)
            (review.rejectCount() + 2 * review.sessions().count()))),
    SILENT(review -> Review.share(
            review.silences().stream().mapToDouble(TimeRange::hours).sum(),
            review.period().hours()));

    /** Above this share, a flaw puts the rest of a review in doubt. */
    public static final double TOLERATED = 0.1;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
    private final Function<Review, OptionalDouble> measure;

    TelemetryFlaw(Function<Review, OptionalDouble> measure) {
        this.measure = measure;
    }

    public double shareOf(Review review) {
        return measure.apply(review).orElse(0);
    }

    private static OptionalDouble ofSessions(Review review, long count) {
        return Review.share((double) count, (double) review.sessions().count());
    }
}
