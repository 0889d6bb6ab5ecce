package dev.evac.planning.review;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.pilot.PilotTally;
import dev.evac.sink.query.StoredResults;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one pilot from a service's rows. It takes the pilot's own weeks, whatever part of the record is reviewed. */
final class PilotReader {
    private PilotReader() {}

    /** The latest pilot with this name, or with any if that is null. Null if no pilot has begun. */
    static @Nullable PilotResult read(StoredResults stored, @Nullable String name) {
        NavigableMap<Long, List<PilotBlock>> pilots = new TreeMap<>();
        stored.each(
                PilotBlock.class,
                "zone, block_start",
                block -> pilots.computeIfAbsent(block.pilotStart(), start -> new ArrayList<>())
                        .add(block));
        List<PilotBlock> blocks = pilots.descendingMap().values().stream()
                .filter(pilot -> name == null || pilot.get(0).pilot().equals(name))
                .findFirst()
                .orElse(null);
        if (blocks == null && name != null) {
            String known =
                    pilots.values().stream().map(pilot -> pilot.get(0).pilot()).collect(Collectors.joining(", "));
            throw new BadInputException(
                    "No pilot called " + name + " has begun; one starts at the quarter hour after its service does. "
                            + (known.isEmpty() ? "Drop --pilot-name." : "Name one of: " + known + "."));
        }
        if (blocks == null) {
            return null;
        }
        PilotPlan plan = PilotResult.planOf(blocks.get(0));
        TimeRange weeks = new TimeRange(plan.start(), plan.end());
        PilotTally tally = new PilotTally(plan);
        stored.each(ListedStation.class, "zone, station", tally);
        stored.each(
                PriceChange.class,
                weeks.rowsAndLastBefore("price_changes", "changed_at"),
                "zone, station, sequence",
                tally);
        // A quiet stretch is in the row that ends it, which may come after the pilot.
        stored.each(
                StationWindow.class,
                new TimeRange(plan.start(), Times.LATEST).rows("window_start"),
                "zone, station, window_start",
                tally);
        stored.each(Outcome.class, weeks.rows("arrived_at"), "zone, driver, try_number", tally);
        return PilotResult.of(plan, blocks, tally, pilots.higherKey(plan.start()) != null);
    }
}
