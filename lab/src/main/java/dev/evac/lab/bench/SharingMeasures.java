package dev.evac.lab.bench;

import com.sun.management.OperatingSystemMXBean;
import dev.evac.model.demand.ChargeColumns;
import dev.evac.model.demand.Demand;
import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.network.Zone;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.tally.Tally;
import dev.evac.model.time.Times;
import dev.evac.producers.scenario.Workload;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What sharing power costs, on replays of made-up sessions at sites of DC chargers, with no broker. */
final class SharingMeasures {
    private static final double PLACE_KW = 150;
    private static final double MEAN_STAY_MINUTES = 35;
    private static final double MEAN_CAR_KW = 60;

    /** The share of places that are taken on average, with no limit. */
    private static final double BUSY = 0.5;

    private static final int USUAL_PLACES = 8;
    private static final int MANY_PLACES = 500;
    private static final double MOST_MICROSECONDS = 10;
    private static final String SESSIONS = "sessions a second";

    static final List<Measure> ALL = List.of(
            new Measure(
                    "sharing",
                    SESSIONS,
                    "the same replay with no limits, on one thread",
                    Measure.Target.atLeast(0.5),
                    (job, workload) -> new Measure.Sides(
                            EngineMeasures.direct(limited(workload, workload.zones(), USUAL_PLACES), 1),
                            EngineMeasures.direct(replay(workload, workload.zones(), USUAL_PLACES, null), 1))),
            new Measure(
                    "sharing-time",
                    "µs a session",
                    "10 µs of the whole process's processor time for a session under limits",
                    Measure.Target.atMost(1),
                    (job, workload) -> processorTime(limited(workload, workload.zones(), USUAL_PLACES))),
            new Measure(
                    "plugs",
                    SESSIONS,
                    "a limited site of 50 places, where this one has 500",
                    Measure.Target.atLeast(0.5),
                    (job, workload) -> new Measure.Sides(
                            EngineMeasures.direct(limited(workload, 1, MANY_PLACES), 1),
                            EngineMeasures.direct(limited(workload, 1, MANY_PLACES / 10), 1))));

    private SharingMeasures() {}

    /** Each connection is the size of its site's mean load with no limit, so it slows cars most of the time. */
    static Run limited(Workload workload, int sites, int places) {
        return replay(workload, sites, places, BUSY * places * MEAN_CAR_KW);
    }

    private static Measure.Sides processorTime(Run run) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return new Measure.Sides(
                () -> {
                    long before = system.getProcessCpuTime();
                    long sessions = Summary.of(DirectRunner.runAlone(run, new Tally(), events -> {}))
                            .drivers();
                    return (double) (system.getProcessCpuTime() - before) / 1000 / (double) sessions;
                },
                () -> MOST_MICROSECONDS);
    }

    private static Run replay(Workload workload, int sites, int places, @Nullable Double limitKw) {
        List<Station> stations = IntStream.range(0, sites)
                .mapToObj(site -> station(site, places, limitKw))
                .toList();
        List<CapacityChange> changes = stations.stream()
                .map(station -> new CapacityChange(0, station.id(), station.capacity()))
                .toList();
        Demand demand = new ReplayDemand(
                log(stations, places, (int) Math.min(workload.requests(), 50_000_000)), changes, station -> 1);
        Network network = new Network(
                Surface.PLANE,
                stations.stream()
                        .map(station -> new Zone(station.id(), List.of(station)))
                        .toList());
        return new Study(
                        network,
                        demand,
                        changes,
                        Tariff.INDEX,
                        Pricing.REAL.withPolicy(workload.policy()),
                        Preferences.REAL,
                        Travel.REAL,
                        Behaviour.REAL)
                .run("bench", "bench", 1);
    }

    private static Station station(int site, int places, @Nullable Double limitKw) {
        double leaveRate = 60 / MEAN_STAY_MINUTES;
        Service service = new Service(leaveRate, leaveRate, MEAN_CAR_KW / leaveRate, PLACE_KW);
        List<ChargerRating> chargers = IntStream.range(0, places)
                .mapToObj(charger -> ChargerRating.of("c" + charger, 1, PLACE_KW))
                .toList();
        return Station.of("s" + site, new Point(50.0 * site, 0), Capacity.ofPlaces(places), service, Terms.at(1))
                .withSupply(
                        new Supply(GridConnection.unlimited("s" + site).withLimitKw(limitKw), chargers, MEAN_CAR_KW));
    }

    /** Every car has a power of its own, which is the harder case. */
    private static SessionLog log(List<Station> stations, int places, int size) {
        SplittableRandom random = new SplittableRandom(1);
        double meanGap = MEAN_STAY_MINUTES * Times.MINUTE / (BUSY * places * stations.size());
        int[] station = random.ints(size, 0, stations.size()).toArray();
        int[] charger = random.ints(size, 0, places).toArray();
        int[] stay = random.ints(size, 10 * 60, 60 * 60).toArray();
        long[] start = new long[size];
        double[] kwh = new double[size];
        double time = Workload.START;
        for (int session = 0; session < size; session++) {
            time += meanGap * random.nextExponential();
            start[session] = (long) time;
            kwh[session] = random.nextDouble(25, 2 * MEAN_CAR_KW - 25) * stay[session] / 3600;
        }
        List<ChargeColumns.Source> sources = IntStream.range(0, places)
                .mapToObj(place -> new ChargeColumns.Source("c" + place, PLACE_KW))
                .toList();
        return new SessionLog(
                stations.stream().map(Station::id).toList(),
                size,
                station,
                start,
                stay,
                kwh,
                new ChargeColumns(sources, charger, new int[0], new float[0]));
    }
}
