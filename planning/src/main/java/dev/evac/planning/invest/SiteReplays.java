package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.run.ZoneStudies;
import dev.evac.model.zoning.Locator;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.today.Today;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replays some sites with some builds at some traffic, and remembers each result. Their drivers are the very ones that a
 * replay of the whole network has there.
 */
final class SiteReplays {
    /** Up to this many are drawn once for all the builds that they meet. */
    private static final long MOST_DRIVERS_HELD = 400_000;

    /** {@code builds} has one for each site, and {@code traffic} is a multiple of today's. */
    record Trial(List<InvestSite> sites, List<Build> builds, double traffic) {}

    private final Study study;
    private final Today today;
    private final YearMeter.Rates rates;
    private final long seed;
    private final Runner runner;
    private final Map<String, int[]> sessions = new HashMap<>();
    private final Map<Double, ReplayDemand> demands = new ConcurrentHashMap<>();
    private final Map<Trial, List<SiteYear>> results = new ConcurrentHashMap<>();
    private final Map<InvestSite, List<InvestSite>> groups = new LinkedHashMap<>();
    private long drivers;

    /** {@code study} gives the policy and the drivers' behaviour. */
    SiteReplays(Today today, List<InvestSite> sites, YearMeter.Rates rates, Study study, long seed, Runner runner) {
        this.today = today;
        this.study = study;
        this.seed = seed;
        this.runner = runner;
        this.rates = rates;
        SessionLog log = today.survey().sessions();
        IntStream.range(0, log.size())
                .boxed()
                .collect(Collectors.groupingBy(log::station))
                .forEach((station, own) -> sessions.put(
                        log.stationIds().get(station),
                        own.stream().mapToInt(Integer::intValue).toArray()));
        sites.stream()
                .collect(Collectors.groupingBy(
                        movesDrivers() ? zoneOf(sites) : site -> site.connection.tree(),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .forEach(group -> group.forEach(site -> groups.put(site, group)));
    }

    private boolean movesDrivers() {
        return study.behaviour().retries().triesNeighbour()
                || !study.pricing().policy().equals(Policies.FLAT);
    }

    /** The sites that can affect this one, with itself: those on its feeder, and those that drivers may move between. */
    List<InvestSite> groupOf(InvestSite site) {
        return requireNonNull(groups.get(site));
    }

    /** Whether its group has another site that its drivers could go to. */
    boolean hasNeighbour(InvestSite site) {
        return groupOf(site).stream()
                .anyMatch(other -> !other.equals(site)
                        && site.stations.stream().anyMatch(own -> Double.isFinite(other.milesFrom(own.station()))));
    }

    /** The whole network, a group at a time. */
    Stream<Trial> trials(Function<InvestSite, Build> build, double traffic) {
        return groups.entrySet().stream()
                .filter(site -> site.getValue().get(0).equals(site.getKey()))
                .map(site -> trial(site.getKey(), build, traffic));
    }

    /** One site's group. */
    Trial trial(InvestSite site, Function<InvestSite, Build> build, double traffic) {
        return new Trial(groupOf(site), groupOf(site).stream().map(build).toList(), traffic);
    }

    /** The sum over trials that have been run. */
    Accounts total(Stream<Trial> trials) {
        return trials.map(trial -> SiteYear.total(get(trial))).reduce(Accounts.ZERO, Accounts::plus);
    }

    /** How many drivers have been replayed so far. */
    long drivers() {
        return drivers;
    }

    /** What {@link #run} would add to that. */
    long driversIn(Trial trial) {
        return results.containsKey(trial) ? 0 : Math.round(trial.traffic() * sessions(trial.sites()));
    }

    /** Those of the recent period. */
    int sessions(List<InvestSite> sites) {
        return sessionsAt(sites).mapToInt(own -> own.length).sum();
    }

    /** Runs those that have not been run. */
    void run(String task, Stream<Trial> trials) {
        List<Trial> fresh =
                trials.filter(trial -> !results.containsKey(trial)).distinct().toList();
        drivers += fresh.stream().mapToLong(this::driversIn).sum();
        List<List<Trial>> alike = fresh.stream()
                .collect(Collectors.groupingBy(trial -> List.of(trial.sites(), trial.traffic())))
                .values()
                .stream()
                .sorted(Comparator.comparingLong(batch -> -batch.size() * driversIn(batch.get(0))))
                .toList();
        runner.map(task, alike, this::play).forEach(results::putAll);
    }

    /** Of a trial that has been run, for each of its sites. */
    List<SiteYear> get(Trial trial) {
        return requireNonNull(results.get(trial));
    }

    private Map<Trial, List<SiteYear>> play(List<Trial> alike) {
        Trial first = alike.get(0);
        Demand demand = demands.computeIfAbsent(
                        first.traffic(),
                        traffic -> new ReplayDemand(today.survey().sessions(), study.changes(), station -> traffic))
                .only(sessionsAt(first.sites())
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .toArray());
        Study own = study.withDemand(demand).withNetwork(network(first), List.of());
        Study drawn = alike.size() > 1 && demand.expectedDrivers() <= MOST_DRIVERS_HELD
                ? ZoneStudies.of(own, seed, zone -> true).get(0)
                : own;
        return alike.stream()
                .collect(Collectors.toMap(
                        trial -> trial, trial -> play(trial, drawn.withNetwork(network(trial), List.of()))));
    }

    private List<SiteYear> play(Trial trial, Study built) {
        Map<String, YearMeter> byConnection = new HashMap<>();
        Map<String, YearMeter> byStation = new HashMap<>();
        List<YearMeter> meters = new ArrayList<>();
        for (InvestSite site : trial.sites()) {
            YearMeter meter = new YearMeter(site, trial.builds().get(meters.size()), rates);
            meters.add(meter);
            byConnection.put(site.connection.id(), meter);
            site.stations.forEach(surveyed -> byStation.put(surveyed.station().id(), meter));
        }
        DirectRunner.runAlone(
                built.run("trial", "trial", seed),
                row -> {
                    if (row instanceof ConnectionWindow window) {
                        requireNonNull(byConnection.get(window.connection())).accept(row);
                    } else if (row instanceof Outcome outcome) {
                        requireNonNull(byStation.get(outcome.station())).accept(row);
                    }
                },
                events -> {});
        return meters.stream().map(YearMeter::finish).toList();
    }

    private Network network(Trial trial) {
        List<Station> stations = new ArrayList<>();
        Map<String, Double> feederKw = InvestSite.addedToFeeders(trial.sites(), trial.builds());
        for (int index = 0; index < trial.sites().size(); index++) {
            InvestSite site = trial.sites().get(index);
            Build build = trial.builds().get(index);
            GridConnection connection = site.connection(build, feederKw.getOrDefault(site.connection.tree(), 0.0));
            IntStream.range(0, site.stations.size())
                    .forEach(station -> stations.add(site.station(station, build, connection)));
        }
        if (rates.tariffs() != null) {
            stations.replaceAll(rates.tariffs()::applyTo);
        }
        return new Network(Surface.GLOBE, List.of(new Zone("trial", Supply.withShares(stations))));
    }

    private Stream<int[]> sessionsAt(List<InvestSite> sites) {
        return sites.stream()
                .flatMap(site -> site.stations.stream())
                .map(surveyed -> sessions.getOrDefault(surveyed.station().id(), new int[0]));
    }

    /** Any site may come to have a limit, which keeps its stations in one zone. */
    private Function<InvestSite, String> zoneOf(List<InvestSite> sites) {
        List<Station> limited = sites.stream()
                .flatMap(site -> IntStream.range(0, site.stations.size())
                        .mapToObj(station -> site.station(
                                station, Build.NONE, site.connection.withLimitKw(site.limitKw(Build.NONE)))))
                .toList();
        Locator zones = new Locator(LogSettings.USUAL.network(today.survey(), limited));
        return site ->
                Integer.toString(zones.zoneOf(site.stations.get(0).station().id()));
    }
}
