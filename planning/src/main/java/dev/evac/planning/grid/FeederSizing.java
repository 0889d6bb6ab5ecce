package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.run.Study;

/** Replays the connections of one feeder, as they are listed, at one limit of the feeder after another. */
final class FeederSizing {
    private FeederSizing() {}

    /** The smallest whole kW at which every connection is within the bounds, against a feeder with no limit. */
    static int neededKw(Study tree, GridSettings settings) {
        ConnectionRuns free = run(tree, GridConnection.MOST_KW, settings);
        double leastKw = GridConnection.LEAST_KW
                + tree.network().stations().stream()
                        .map(GridStudy::connectionOf)
                        .distinct()
                        .mapToDouble(GridConnection::otherLoadKw)
                        .sum();
        double ampleKw = free.byId().values().stream()
                .mapToDouble(ConnectionRun::highestKw)
                .sum();
        return ConnectionSizing.smallest(
                (int) Math.ceil(leastKw),
                (int) Math.min(GridConnection.MOST_KW, Math.ceil(Math.max(ampleKw, leastKw))),
                kw -> run(tree, kw, settings).byId().entrySet().stream()
                        .allMatch(each -> each.getValue()
                                .cost()
                                .isWithin(
                                        settings.bounds(),
                                        free.get(each.getKey()).cost())));
    }

    private static ConnectionRuns run(Study tree, double feederKw, GridSettings settings) {
        return ConnectionRuns.of(
                tree.withNetwork(
                        tree.network()
                                .mapConnections(connection -> connection.withFeeder(new Feeder(
                                        requireNonNull(connection.feeder()).id(), feederKw))),
                        tree.changes()),
                settings.seed());
    }
}
