package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Takes in the rows that one run writes for one connection. */
public final class ConnectionRun implements Consumer<Row> {
    final LoadProfile load;

    private final Map<String, Station> stations;
    private final DoubleStream.Builder delays = DoubleStream.builder();
    private DriverCost cost = DriverCost.NONE;
    private double highestKw;

    public ConnectionRun(List<Station> stations) {
        this.stations = stations.stream().collect(Collectors.toMap(Station::id, station -> station));
        highestKw = GridStudy.connectionOf(stations.get(0)).otherLoadKw();
        load = new LoadProfile(highestKw);
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ConnectionWindow window) {
            load.add(window);
            highestKw = Math.max(highestKw, window.highestKw());
        } else if (row instanceof Outcome outcome && outcome.result() == Result.BLOCKED) {
            cost = cost.plus(new DriverCost(1, 1, 0, 0, 0, 0, 0));
        } else if (row instanceof Outcome outcome) {
            Station station = requireNonNull(stations.get(outcome.station()));
            boolean dc = station.speedClass() == SpeedClass.DC;
            double minutes = requireNonNull(outcome.delaySeconds()) / 60;
            if (dc) {
                delays.add(minutes);
            }
            cost = cost.plus(new DriverCost(
                    1,
                    0,
                    dc ? 1 : 0,
                    minutes,
                    Math.max(0, requireNonNull(outcome.kwh())),
                    requireNonNull(outcome.undeliveredKwh()),
                    minutes / 60 * requireNonNull(station.supply()).carKw()));
        }
    }

    public DriverCost cost() {
        return cost;
    }

    /** The most from the grid at any moment. */
    double highestKw() {
        return highestKw;
    }

    /** The run as one size of connection. It can be asked for once. */
    ConnectionPlan.Size asSize(@Nullable Double limitKw) {
        double[] sorted = delays.build().sorted().toArray();
        return new ConnectionPlan.Size(
                limitKw,
                load.peakKw(),
                cost,
                sorted.length == 0 ? 0 : sorted[(int) Math.ceil(0.95 * sorted.length) - 1]);
    }
}
