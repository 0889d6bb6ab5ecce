package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Sorts the rows of one run by connection. */
final class ConnectionRuns implements Consumer<Row> {
    private final Map<String, ConnectionRun> byId = new HashMap<>();
    private final Map<String, ConnectionRun> byStation = new HashMap<>();

    ConnectionRuns(List<Station> stations) {
        stations.stream()
                .collect(Collectors.groupingBy(
                        station -> GridStudy.connectionOf(station).id()))
                .forEach((id, own) -> {
                    ConnectionRun run = new ConnectionRun(own);
                    byId.put(id, run);
                    own.forEach(station -> byStation.put(station.id(), run));
                });
    }

    /** Runs a study with no broker. */
    static ConnectionRuns of(Study study, long seed) {
        ConnectionRuns runs = new ConnectionRuns(study.network().stations());
        DirectRunner.runAlone(study.run("trial", "trial", seed), runs, events -> {});
        return runs;
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ConnectionWindow window) {
            get(window.connection()).accept(row);
        } else if (row instanceof Outcome outcome) {
            requireNonNull(byStation.get(outcome.station())).accept(row);
        }
    }

    ConnectionRun get(String connection) {
        return requireNonNull(byId.get(connection));
    }

    Map<String, ConnectionRun> byId() {
        return Collections.unmodifiableMap(byId);
    }
}
