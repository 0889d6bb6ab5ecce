package dev.evac.planning.review;

import dev.evac.planning.pilot.PilotResult;
import dev.evac.sink.query.StoredResults;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a live service's rows say of a period. The words are those of {@code docs/review.md}.
 *
 * @param period the part of what was asked for in which the service ran
 * @param pilot over its own weeks, whatever the period; null if none has begun
 * @param policies those in force
 * @param stations the longest surcharged first
 * @param loadsModelled whether none was recorded, so that {@code loads} come from a replay of the sessions
 * @param rejects by reason
 * @param silences the long stretches in which no station has a price or a window
 */
public record Review(
        ReviewSource source,
        ZoneId zone,
        TimeRange period,
        @Nullable PilotResult pilot,
        List<String> policies,
        List<StationReview> stations,
        SessionTally sessions,
        NetworkWeek week,
        List<SupplyLoad> loads,
        boolean loadsModelled,
        Map<String, Long> rejects,
        List<TimeRange> silences) {
    private static final double NEARLY_ALL = 0.9;

    /** The rows are open only while they are read, since a running service waits for its file meanwhile. */
    public static Review run(ReviewSource source, ReviewSettings settings) {
        Review read;
        try (StoredResults stored = source.opener().get()) {
            read = new ReviewReader(source, settings, stored).read();
        }
        Path folder = source.folder();
        return folder == null || !read.loads.isEmpty()
                ? read
                : read.withModelled(SupplyLoad.modelled(folder, settings.asked()));
    }

    private Review withModelled(List<SupplyLoad> modelled) {
        return new Review(
                source,
                zone,
                period,
                pilot,
                policies,
                stations,
                sessions,
                week,
                modelled,
                !modelled.isEmpty(),
                rejects,
                silences);
    }

    public Surcharges surcharges() {
        return stations.stream().map(StationReview::surcharges).reduce(Surcharges.NONE, Surcharges::plus);
    }

    public StationHours hours() {
        return stations.stream().map(StationReview::hours).reduce(StationHours.NONE, StationHours::plus);
    }

    public OptionalDouble timeSurcharged() {
        return share(surcharges().hours(), hours().inService());
    }

    /** Of the time under a surcharge, the most in which its station can have been full. */
    public OptionalDouble fullWhileSurcharged() {
        return share(hours().surchargedFull(), surcharges().hours());
    }

    public boolean surchargesOnlyWhenFull() {
        return fullWhileSurcharged().orElse(0) >= NEARLY_ALL;
    }

    public List<StationReview> unheard() {
        return stations.stream().filter(StationReview::isUnheard).toList();
    }

    public long rejectCount() {
        return rejects.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The flaws that are large enough to doubt the rest. */
    public List<TelemetryFlaw> doubts() {
        return Stream.of(TelemetryFlaw.values())
                .filter(flaw -> flaw.shareOf(this) > TelemetryFlaw.TOLERATED)
                .toList();
    }

    static OptionalDouble share(double part, double whole) {
        return whole > 0 ? OptionalDouble.of(part / whole) : OptionalDouble.empty();
    }
}
