package dev.evac.model.tally;

import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Takes in one run's rows, in any order and from any thread. */
public final class Tally implements Consumer<Row> {
    private final Map<String, StationTotals> stations = new ConcurrentHashMap<>();

    @Override
    public void accept(Row row) {
        if (row instanceof StationWindow window) {
            StationTotals totals = station(window.station());
            synchronized (totals) {
                totals.add(window);
            }
        } else if (row instanceof Outcome outcome) {
            StationTotals totals = station(outcome.station());
            synchronized (totals) {
                totals.add(outcome);
            }
        }
    }

    /** A station's sums, to be read once the run is over. */
    public StationTotals station(String id) {
        return stations.computeIfAbsent(id, station -> new StationTotals());
    }
}
