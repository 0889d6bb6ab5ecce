package dev.evac.planning.review;

import static java.util.Objects.requireNonNullElse;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import dev.evac.planning.replay.LogSettings;
import dev.evac.producers.survey.ServedList;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.sink.query.RowFilter;
import dev.evac.sink.query.StoredResults;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
    static List<SupplyLoad> read(StoredResults stored, TimeRange asked, long end) {
        Map<List<Object>, SupplyLoad> loads = new LinkedHashMap<>();
        stored.each(
                ConnectionWindow.class,
                asked.rows("window_start"),
                "connection, window_start, zone",
                window -> of(window).addTo(loads));
        RowFilter overlapping = RowFilter.of(
                "started_at < ? AND (ended_at IS NULL OR ended_at > ?)",
                TimeRange.moment(asked.to()),
                TimeRange.moment(asked.from()));
        stored.each(Breach.class, overlapping, "zone, level, name, started_at", breach -> {
            TimeRange over = new TimeRange(breach.startedAt(), requireNonNullElse(breach.endedAt(), end)).within(asked);
            new SupplyLoad(breach.level(), breach.name(), null, breach.limitKw(), 0, 1, over.hours()).addTo(loads);
        });
        return ranked(loads);
    }

    /** From a replay of a data folder's sessions, for its connections that have a limit. Empty if there can be none. */
    static List<SupplyLoad> modelled(Path folder, TimeRange asked) {
        Map<List<Object>, SupplyLoad> loads = new LinkedHashMap<>();
        try {
            if (Survey.ofList(folder.resolve(ServedList.FILE), SurveyOptions.DEFAULTS).stations().stream()
                    .anyMatch(station -> station.connection().isLimited())) {
                Study study =
                        LogSettings.USUAL.study(Survey.read(List.of(folder), null, SurveyOptions.DEFAULTS, null), 1);
                DirectRunner.runAlone(
                        study.withPolicy("flat").run("load", "flat", 1),
                        row -> {
                            if (row instanceof ConnectionWindow window
                                    && window.limitKw() != null
                                    && asked.from() <= window.windowStart()
                                    && window.windowStart() < asked.to()) {
                                of(window).addTo(loads);
                            }
                        },
                        events -> {});
            }
        } catch (BadInputException e) {
            // It has no list, or no session with a known stay. The report names `evac grid`, which says which.
            return List.of();
        }
        return ranked(loads);
    }

    private static SupplyLoad of(ConnectionWindow window) {
        double limitedHours = window.limitedSeconds() / Times.toSeconds(Times.HOUR);
        return new SupplyLoad(
                SupplyLevel.CONNECTION, window.connection(), window.loadKw(), window.limitKw(), limitedHours, 0, 0);
    }

    private void addTo(Map<List<Object>, SupplyLoad> loads) {
        loads.merge(List.of(level, name), this, SupplyLoad::plus);
    }

    /** The most breached first, and then the nearest to its limit. */
    private static List<SupplyLoad> ranked(Map<List<Object>, SupplyLoad> loads) {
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
