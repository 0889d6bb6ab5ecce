package dev.evac.planning.review;

import static java.util.Objects.requireNonNullElse;

import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.time.Times;
import dev.evac.sink.query.RowFilter;
import dev.evac.sink.query.StoredResults;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection's load against its limit, or a feeder's breaches.
 *
 * @param peakKw the highest mean of 15 minutes; null where no window was written, as for a feeder
 * @param limitKw the limit in that window; null for none
 * @param limitedHours the time in which it slowed a car
 */
public record SupplyLoad(
        SupplyLevel level,
        String name,
        @Nullable Double peakKw,
        @Nullable Double limitKw,
        double limitedHours,
        long breaches,
        double breachHours) {
    /** The most breached first, and then the nearest to its limit. */
    static List<SupplyLoad> read(StoredResults stored, TimeRange asked, long end) {
        Map<List<Object>, SupplyLoad> loads = new LinkedHashMap<>();
        Consumer<SupplyLoad> add = load -> loads.merge(List.of(load.level, load.name), load, SupplyLoad::plus);
        stored.each(
                ConnectionWindow.class,
                asked.rows("window_start"),
                "connection, window_start, zone",
                window -> add.accept(new SupplyLoad(
                        SupplyLevel.CONNECTION,
                        window.connection(),
                        window.loadKw(),
                        window.limitKw(),
                        window.limitedSeconds() / Times.toSeconds(Times.HOUR),
                        0,
                        0)));
        RowFilter overlapping = RowFilter.of(
                "started_at < ? AND (ended_at IS NULL OR ended_at > ?)",
                TimeRange.moment(asked.to()),
                TimeRange.moment(asked.from()));
        stored.each(Breach.class, overlapping, "zone, level, name, started_at", breach -> {
            TimeRange over = new TimeRange(breach.startedAt(), requireNonNullElse(breach.endedAt(), end)).within(asked);
            add.accept(new SupplyLoad(breach.level(), breach.name(), null, breach.limitKw(), 0, 1, over.hours()));
        });
        return loads.values().stream()
                .sorted(Comparator.comparingDouble((SupplyLoad load) -> -load.breachHours)
                        .thenComparingDouble(load -> -load.peakShare().orElse(0)))
                .toList();
    }

    public OptionalDouble peakShare() {
        return peakKw == null || limitKw == null ? OptionalDouble.empty() : Review.share(peakKw, limitKw);
    }

    private SupplyLoad plus(SupplyLoad other) {
        SupplyLoad peak = other.peakKw != null && (peakKw == null || other.peakKw > peakKw) ? other : this;
        return new SupplyLoad(
                level,
                name,
                peak.peakKw,
                peak.limitKw,
                limitedHours + other.limitedHours,
                breaches + other.breaches,
                breachHours + other.breachHours);
    }
}
