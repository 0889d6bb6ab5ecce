package dev.evac.planning.review;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import dev.evac.sink.query.StoredResults;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Makes a review in one pass over each table. */
final class ReviewReader {
    /** Longer than a quiet night. */
    private static final long LONG_SILENCE = 12 * Times.HOUR;

    private final ReviewSource source;
    private final ReviewSettings settings;
    private final StoredResults stored;
    private final Map<List<String>, StationTimeline> timelines = new LinkedHashMap<>();
    private final BitSet windowsWithRows = new BitSet();

    ReviewReader(ReviewSource source, ReviewSettings settings, StoredResults stored) {
        this.source = source;
        this.settings = settings;
        this.stored = stored;
    }

    Review read() {
        TimeRange period = period();
        TimeRange asked = settings.asked();
        NetworkWeek week = new NetworkWeek(period, settings.zone());
        stored.each(
                ListedStation.class,
                "zone, station",
                listing -> timelines.put(
                        List.of(listing.zone(), listing.station()), new StationTimeline(listing, period, week)));
        List<String> policies = readPrices(period);
        stored.each(
                StationWindow.class,
                period.rowsAndLastBefore("station_windows", "window_start"),
                "zone, station, window_start",
                window -> {
                    timeline(window.zone(), window.station()).add(window);
                    windowsWithRows.set((int) Times.windowOf(window.windowStart()));
                });
        SessionTally sessions = readSessions(asked);
        return new Review(
                source,
                settings.zone(),
                period,
                PilotReader.read(stored, settings.pilot()),
                policies,
                timelines.values().stream()
                        .map(StationTimeline::finish)
                        .filter(station -> station.listing().listedAt() <= period.to()
                                || station.hours().listed() > 0
                                || station.sessions().count() > 0)
                        .sorted(Comparator.comparingDouble((StationReview station) ->
                                        -station.surcharges().hours())
                                .thenComparingDouble(
                                        station -> -station.hours().timeFull().orElse(0)))
                        .toList(),
                sessions,
                week,
                SupplyLoad.read(stored, asked, period.to()),
                false,
                stored.rejectsByReason(asked.rows("recorded_at")),
                silences(period));
    }

    /**
     * Rows do not say when a service stopped, so its record ends with the last of them. It starts with the first window,
     * since a price from before the others were expired may be far older.
     */
    private TimeRange period() {
        if (!stored.hasTable(PriceChange.class)) {
            throw new BadInputException(
                    source.name()
                            + " has none of evac's tables. Check the name. In PostgreSQL, `evac connect` makes and fills them.");
        }
        LongSummaryStatistics prices = stored.firstAndLast(PriceChange.class, "changed_at");
        if (prices.getCount() == 0) {
            throw new BadInputException(
                    source.name()
                            + " has no rows of a live service. Let `evac serve` run, and for PostgreSQL `evac connect` too, and ask again.");
        }
        LongSummaryStatistics windows = stored.firstAndLast(StationWindow.class, "window_start");
        long last = Math.max(
                prices.getMax(), stored.firstAndLast(Outcome.class, "left_at").getMax());
        TimeRange recorded = windows.getCount() == 0
                ? new TimeRange(prices.getMin(), last)
                : new TimeRange(windows.getMin(), Math.max(last, windows.getMax() + Times.WINDOW));
        TimeRange period = recorded.within(settings.asked());
        if (period.millis() == 0 && !period.equals(recorded)) {
            throw new BadInputException(
                    source.name() + " runs from " + Times.format(recorded.from()) + " to " + Times.format(recorded.to())
                            + ", and --from and --to leave none of that. Choose dates within it.");
        }
        return period;
    }

    /** Returns the policies in force. */
    private List<String> readPrices(TimeRange period) {
        Set<String> policies = new TreeSet<>();
        stored.each(
                PriceChange.class,
                period.rowsAndLastBefore("price_changes", "changed_at"),
                "zone, station, sequence",
                change -> {
                    timeline(change.zone(), change.station()).add(change);
                    windowsWithRows.set((int) Times.windowOf(change.changedAt()));
                    policies.add(change.policy());
                });
        timelines.values().forEach(StationTimeline::endPrices);
        return List.copyOf(policies);
    }

    /** A late session may have begun before the service did, so these go by what was asked, and not by the period. */
    private SessionTally readSessions(TimeRange asked) {
        SessionTally all = new SessionTally();
        stored.each(Outcome.class, asked.rows("arrived_at"), "zone, driver, try_number", outcome -> {
            if (outcome.result() == Result.SERVED) {
                Takings bill = Takings.of(outcome);
                all.add(outcome, bill);
                timeline(outcome.zone(), outcome.station()).sessions().add(outcome, bill);
            }
        });
        return all;
    }

    private List<TimeRange> silences(TimeRange period) {
        List<TimeRange> silences = new ArrayList<>();
        int end = (int) Times.windowOf(period.to()) + 1;
        windowsWithRows.set(end);
        for (int first = windowsWithRows.nextClearBit((int) Times.windowOf(period.from())); first < end; ) {
            int next = windowsWithRows.nextSetBit(first);
            TimeRange silence = new TimeRange(first * Times.WINDOW, next * Times.WINDOW).within(period);
            if (silence.millis() >= LONG_SILENCE) {
                silences.add(silence);
            }
            first = windowsWithRows.nextClearBit(next);
        }
        return List.copyOf(silences);
    }

    private StationTimeline timeline(String zone, String station) {
        StationTimeline timeline = timelines.get(List.of(zone, station));
        if (timeline == null) {
            throw new RunFailedException(
                    source.name() + " has rows of the station " + station
                            + ", which its table stations lacks. The sink is probably still catching up, so ask again in a minute.");
        }
        return timeline;
    }
}
