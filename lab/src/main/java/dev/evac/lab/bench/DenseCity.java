package dev.evac.lab.bench;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.zoning.Zoning;
import dev.evac.producers.scenario.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/**
 * What the bound on a zone's size costs. A made-up city's rapid chargers are all within a detour of each other, and its
 * drivers crowd into the middle. All of them look before they set off, which is when a border between zones costs most.
 */
final class DenseCity {
    private static final int STATIONS = 400;
    private static final double MILES_ACROSS = 12;
    private static final double SHARE_OF_CAPACITY = 0.6;
    private static final Capacity CAPACITY = new Capacity(2, 0, null);
    private static final Service SERVICE = Service.of(2, 3);

    private static final int SMALL_ZONE = 50;

    /** Of the usual number of requests, this share fills the city for two days. */
    private static final double SHARE_OF_REQUESTS = 0.1;

    static final List<Measure> MEASURES = List.of(
            served("zoning", Zoning.USUAL_MOST_STATIONS, Measure.Target.atLeast(0.99)),
            served("zoning-small", SMALL_ZONE, Optional.empty()),
            new Measure(
                    "zoning-speed",
                    Measure.REQUESTS,
                    oneZoneAgainst(SMALL_ZONE),
                    Measure.Target.atMost(2),
                    (job, workload) -> sides(
                            workload,
                            SMALL_ZONE,
                            run -> EngineMeasures.direct(run, 1).getAsDouble())));

    private DenseCity() {}

    private static Measure served(String name, int mostInZone, Optional<Measure.Target> target) {
        return new Measure(
                name,
                "% of drivers served",
                oneZoneAgainst(mostInZone),
                target,
                (job, workload) -> sides(workload, mostInZone, run -> {
                    Summary summary = DirectRunner.summarise(run);
                    return 100.0 * (double) summary.served() / (double) summary.drivers();
                }));
    }

    private static String oneZoneAgainst(int mostInZone) {
        return "one zone for a city of " + STATIONS + " stations, against zones of at most " + mostInZone;
    }

    private static Measure.Sides sides(Workload workload, int mostInZone, ToDoubleFunction<Run> figure) {
        return new Measure.Sides(side(study(workload, mostInZone), figure), side(study(workload, STATIONS), figure));
    }

    /** Each round has other drivers, and both sides the same. */
    private static DoubleSupplier side(Study study, ToDoubleFunction<Run> figure) {
        AtomicLong seed = new AtomicLong();
        return () -> figure.applyAsDouble(study.run("bench", "bench", seed.incrementAndGet()));
    }

    private static Study study(Workload workload, int mostInZone) {
        SplittableRandom random = new SplittableRandom(1);
        List<Station> stations = new ArrayList<>();
        for (int id = 1; id <= STATIONS; id++) {
            Point position = new Point(random.nextDouble(MILES_ACROSS), random.nextDouble(MILES_ACROSS));
            stations.add(Station.of(Integer.toString(id), position, CAPACITY, SERVICE, Terms.at(1)));
        }
        Area.Spread central = new Area.Spread(2, 2);
        Area city = new Area(1, new Area.Box(0, MILES_ACROSS, 0, MILES_ACROSS), central, central, null);
        double ratePerHour = SHARE_OF_CAPACITY * STATIONS * CAPACITY.places() * SERVICE.leaveRatePerHour();
        double hours = SHARE_OF_REQUESTS * (double) workload.requests() / ratePerHour;
        return new Study(
                new Zoning(Travel.REAL, mostInZone).apply(Surface.PLANE, stations, Map.of()),
                new SyntheticDemand(Workload.START, hours, new Profile.Steady(ratePerHour), List.of(city)),
                List.of(),
                Tariff.INDEX,
                Pricing.REAL.withPolicy(workload.policy()),
                Preferences.REAL,
                Travel.REAL,
                Behaviour.REAL.withInformedShare(1));
    }
}
