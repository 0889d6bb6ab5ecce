package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.Policies;
import dev.evac.model.progress.Progress;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.run.Workers;
import dev.evac.model.run.ZoneStudies;
import dev.evac.planning.compare.Runner;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What each connection of a network draws and needs, under flat prices and with nobody routed. Stations that name no
 * connection and have no limit of their own share one for each site.
 *
 * @param run the id under which the rows of the network as listed are stored; {@code summary} is that run's
 * @param demand in words
 * @param connections those that were ever in service: first those whose limits cost drivers too much, the worst first,
 *     and then by their peak with no limit
 * @param feeders those that have a limit
 */
public record GridStudy(
        Survey survey,
        GridSettings settings,
        Study study,
        String demand,
        String run,
        Summary summary,
        List<ConnectionPlan> connections,
        List<FeederPlan> feeders) {
    /** About this many drivers are held at once for the searches. */
    private static final long DRIVERS_AT_ONCE = 1_000_000;

    /** The network as listed goes through the runner's engine, and the searches run in this process. */
    public static GridStudy run(Survey survey, GridSettings settings, Runner runner) {
        Study study = study(survey, settings);
        ConnectionRuns listed = new ConnectionRuns(study.network().stations());
        Run run = study.run(runner.id() + "-grid", "as listed", settings.seed());
        Summary summary = Summary.of(runner.engine().run(List.of(run), listed));

        List<ConnectionPlan> connections = new ArrayList<>();
        List<FeederPlan> feeders = new ArrayList<>();
        Study apart = study.withNetwork(zoned(study.network().stations(), GridConnection::id), study.changes());
        List<String> trees = study.network().zones().stream().map(Zone::id).toList();
        long rounds = 1 + study.demand().expectedDrivers() / DRIVERS_AT_ONCE;
        try (Workers workers = new Workers(runner.threads());
                Progress.Task done =
                        runner.progress().start("Sizes", listed.byId().size())) {
            for (long round = 0; round < rounds; round++) {
                Set<String> wanted = Set.copyOf(trees.subList(
                        (int) (round * trees.size() / rounds), (int) ((round + 1) * trees.size() / rounds)));
                List<Sized> sized = workers.map(
                        ZoneStudies.of(
                                apart,
                                settings.seed(),
                                zone -> wanted.contains(
                                        connectionOf(zone.stations().get(0)).tree())),
                        own -> {
                            ConnectionSizing sizing = new ConnectionSizing(
                                    own, settings, survey.counts().zone());
                            ConnectionPlan plan = sizing.plan(
                                    listed.get(sizing.connection.id()),
                                    own.network().stations());
                            done.advance(1);
                            return new Sized(sizing, plan);
                        });
                sized.forEach(each -> connections.add(each.plan()));
                List<Study> fed = ZoneStudies.of(
                        study,
                        settings.seed(),
                        zone -> wanted.contains(zone.id())
                                && Double.isFinite(
                                        connectionOf(zone.stations().get(0)).feederKw()));
                feeders.addAll(feeders(fed, sized, settings, workers));
            }
        }
        connections.sort(Comparator.<ConnectionPlan>comparingDouble(plan -> plan.isShort(settings.bounds())
                        ? -plan.listed().cost().lostOrLateKwh(plan.unlimited().cost())
                        : 1)
                .thenComparingDouble(plan -> -plan.unlimited().peakKw())
                .thenComparing(ConnectionPlan::id));
        return new GridStudy(
                survey, settings, study, settings.log().describeDemand(1), run.id(), summary, connections, feeders);
    }

    /** The sum of a figure over all connections. */
    public double total(ToDoubleFunction<ConnectionPlan> figure) {
        return connections.stream().mapToDouble(figure).sum();
    }

    static GridConnection connectionOf(Station station) {
        return requireNonNull(station.supply()).connection();
    }

    private record Sized(ConnectionSizing sizing, ConnectionPlan plan) {}

    /** {@code trees} has a study for each feeder with a limit. */
    private static List<FeederPlan> feeders(
            List<Study> trees, List<Sized> sized, GridSettings settings, Workers workers) {
        Map<String, List<Sized>> byTree = sized.stream()
                .collect(Collectors.groupingBy(each -> each.plan().connection().tree()));
        return trees.stream()
                .map(tree -> {
                    List<Sized> own = requireNonNull(
                            byTree.get(tree.network().zones().get(0).id()));
                    return FeederPlan.of(
                            own.stream().map(Sized::sizing).toList(),
                            own.stream().map(Sized::plan).toList(),
                            FeederSizing.neededKw(tree, settings),
                            workers);
                })
                .toList();
    }

    /** Nobody is routed, so each tree is a zone of its own. */
    private static Study study(Survey survey, GridSettings settings) {
        List<Station> stations = new ArrayList<>();
        for (SurveyedStation surveyed : survey.stations()) {
            Supply supply = surveyed.station().supply();
            if (supply == null) {
                throw new BadInputException(
                        "The load in kW is known only where cars share power. Drop --sharing slots.");
            }
            if (surveyed.isEverInService() || surveyed.sessions() > 0) {
                stations.add(surveyed.station()
                        .withSupply(supply.on(supply.connection().withId(surveyed.proposedConnection()))));
            }
        }
        Set<String> ids = stations.stream().map(Station::id).collect(Collectors.toSet());
        Study replay =
                settings.drivers().applyTo(settings.log().study(survey, 1)).withPolicy(Policies.FLAT);
        return replay.withNetwork(
                zoned(stations, GridConnection::tree),
                replay.changes().stream()
                        .filter(change -> ids.contains(change.station()))
                        .toList());
    }

    private static Network zoned(List<Station> stations, Function<GridConnection, String> zone) {
        Map<String, List<Station>> groups = stations.stream()
                .collect(Collectors.groupingBy(
                        station -> zone.apply(connectionOf(station)), TreeMap::new, Collectors.toList()));
        return new Network(
                Surface.GLOBE,
                groups.entrySet().stream()
                        .map(group -> new Zone(group.getKey(), group.getValue()))
                        .toList());
    }
}
