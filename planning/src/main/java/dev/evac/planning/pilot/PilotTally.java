package dev.evac.planning.pilot;

import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sums rows up by zone and block. It knows nothing of the draws, so both arms are treated alike. A session belongs to the
 * block in which it started. A station's price changes must come in order.
 */
public final class PilotTally implements Consumer<Row> {
    private final BlockGrid grid;
    private final Map<String, Map<String, StationTrace>> zones = new TreeMap<>();
    private final Set<List<@Nullable Object>> denominations = new HashSet<>();
    private boolean finished;

    public PilotTally(PilotPlan plan) {
        grid = new BlockGrid(plan);
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ListedStation listing) {
            traceOf(row, listing.station()).listing = listing;
        } else if (row instanceof Outcome outcome && outcome.result() == Result.SERVED) {
            take(outcome);
        } else if (row instanceof StationWindow window) {
            long start = window.windowStart();
            // A quiet stretch with any time full was full throughout.
            grid.split(
                    start - Math.round(window.quietFullSeconds() * Times.SECOND),
                    start,
                    (block, from, to) -> grid.at(row.zone(), block).fullHours += Times.toHours(to - from));
            if (grid.covers(start)) {
                grid.at(row.zone(), grid.plan.blockAt(start)).fullHours += window.fullSeconds() / 3600;
            }
        } else if (row instanceof PriceChange change) {
            StationTrace trace = traceOf(row, change.station());
            endSurcharge(trace, change.changedAt());
            trace.surcharge = shadowOf(change) > change.normalPrice() ? change : null;
        }
    }

    /** No row may follow the first call. */
    public BlockTotals at(String zone, int block) {
        if (!finished) {
            finished = true;
            zones.forEach((name, traces) -> {
                traces.values().forEach(trace -> endSurcharge(trace, grid.plan.end()));
                new LikeMoments(grid, name, traces.values()).count();
            });
        }
        return grid.at(zone, block);
    }

    public Set<String> zones() {
        return zones.keySet();
    }

    /** Whether the sessions were billed in one currency and unit, so that their takings add up. */
    boolean hasOneDenomination() {
        return denominations.size() <= 1;
    }

    private void take(Outcome outcome) {
        long start = outcome.arrivedAt() + Math.round(outcome.waitSeconds() * Times.SECOND);
        if (grid.covers(start)) {
            BlockTotals totals = grid.at(outcome.zone(), grid.plan.blockAt(start));
            totals.sessions++;
            totals.kwh += Objects.requireNonNullElse(outcome.kwh(), 0.0);
            totals.takings += outcome.takings();
            denominations.add(Arrays.asList(outcome.currency(), outcome.unit()));
            traceOf(outcome, outcome.station()).starts.add(start);
        }
    }

    private void endSurcharge(StationTrace trace, long end) {
        PriceChange since = trace.surcharge;
        if (since != null && end > grid.plan.start() && since.changedAt() < Math.min(end, grid.plan.end())) {
            trace.spells.add(new StationTrace.Spell(since.changedAt(), end));
            grid.split(since.changedAt(), end, (block, from, to) -> {
                BlockTotals totals = grid.at(since.zone(), block);
                totals.surchargedHours += Times.toHours(to - from);
                double drivers = since.ratePerHour() * Times.toHours(to - from);
                totals.met += drivers;
                totals.metRise += drivers * Math.min(1, shadowOf(since) / since.normalPrice() - 1);
            });
        }
    }

    /** A replay posts what a live zone records as its shadow price. */
    private static double shadowOf(PriceChange change) {
        return Objects.requireNonNullElse(change.shadowPrice(), change.price());
    }

    private StationTrace traceOf(Row row, String station) {
        return zones.computeIfAbsent(row.zone(), zone -> new TreeMap<>())
                .computeIfAbsent(station, id -> new StationTrace());
    }
}
