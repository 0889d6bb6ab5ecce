package dev.evac.lab.pilot;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.event.Event;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.random.Draws;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A made-up town with a zone of rapid chargers, about as busy as Dundee's, and one of slow ones.
 *
 * @param informedShare of drivers who go by the posted prices; 0 ignores them
 * @param app whether those also accept quotes, so that the zone knows of them and they have locks
 * @param troubled whether demand grows by 4% a week, a holiday and a festival come, a station is out for three days, and
 *     evac is down for 20 hours
 */
public record TrialTown(double informedShare, boolean app, boolean troubled) {
    /** A Monday's midnight. Pilots start a week later, so that rates have settled. */
    static final long OPENS = Instant.parse("2025-01-06T00:00:00Z").toEpochMilli();

    static final long PILOT_START = OPENS + Times.WEEK;

    /** A station, and its drivers in an hour of the mean day. */
    record Site(Station station, double perHour) {}

    static final Map<String, List<Site>> ZONES = new TreeMap<>(Map.of(
            "rapid",
            List.of(
                    site("rapid-1", SpeedClass.DC, 0, 0, 1, 0.95),
                    site("rapid-2", SpeedClass.DC, 1.2, 0.5, 1, 0.8),
                    site("rapid-3", SpeedClass.DC, -1, 1.5, 2, 1.6),
                    site("rapid-4", SpeedClass.DC, 0.4, -1.6, 1, 0.4),
                    site("rapid-hub", SpeedClass.DC, 0.8, 1.2, 6, 2)),
            "slow",
            List.of(
                    site("slow-1", SpeedClass.AC, 0, 0.1, 2, 0.45),
                    site("slow-2", SpeedClass.AC, 0.3, 0.2, 4, 0.3),
                    site("slow-3", SpeedClass.AC, 0.1, 0.5, 2, 0.2))));

    private static final double MOST_DEMAND = 8;

    /** A zone's drivers, in order of time. They are the same whatever is posted. */
    Stream<Demand.Arrival> drivers(String zone, long seed, long end) {
        List<Demand.Arrival> arrivals = new ArrayList<>();
        for (Site site : requireNonNull(ZONES.get(zone))) {
            String id = site.station().id();
            long key = Draws.key(seed, id);
            long time = OPENS;
            for (int draw = 0; ; draw += 3) {
                time += 1 + Times.ofHours(Draws.exponential(key, draw) / (MOST_DEMAND * site.perHour()));
                if (time >= end) {
                    break;
                }
                if (MOST_DEMAND * Draws.uniform(key, draw + 1L) < demandAt(time, seed)) {
                    double kwh = 5 + 30 * Draws.uniform(key, draw + 2L);
                    arrivals.add(new Demand.Arrival(time, 0, new Event.Request(id + "." + draw, null, id, null, kwh)));
                }
            }
        }
        return arrivals.stream().sorted(Comparator.comparingLong(Demand.Arrival::time));
    }

    boolean isDown(long time) {
        return isIn(time, 9.3, 20.0 / 24);
    }

    boolean isOut(String station, long time) {
        return station.equals("rapid-3") && isIn(time, 2, 3);
    }

    /** Days differ by their weather too, in all stations at once, so sessions are not Poisson's. */
    private double demandAt(long time, long seed) {
        double ofDay = 1 - 0.7 * StrictMath.cos(2 * Math.PI * (Times.toHours(time % Times.DAY) - 2) / 24);
        double ofWeek = (time - OPENS) % Times.WEEK < 5 * Times.DAY ? 1.08 : 0.8;
        double weather = 0.9 + 0.2 * Draws.uniform(Draws.key(seed, "weather"), time / Times.DAY);
        double trend = troubled ? 1 + 0.04 * (double) (time - OPENS) / Times.WEEK : 1;
        return ofDay * ofWeek * weather * trend * (isIn(time, 7, 1) ? 0.4 : isIn(time, 12, 1) ? 1.6 : 1);
    }

    private boolean isIn(long time, double dayOfPilot, double days) {
        double day = (double) (time - PILOT_START) / Times.DAY;
        return troubled && dayOfPilot <= day && day < dayOfPilot + days;
    }

    private static Site site(String id, SpeedClass speedClass, double east, double north, int places, double perHour) {
        double leaveRate = speedClass == SpeedClass.DC ? 2 : 0.4;
        Station station = new Station(
                id,
                id,
                new Point(-1.1 + east / 42.4, 52.2 + north / 69.1),
                speedClass,
                Capacity.ofPlaces(places),
                new Service(leaveRate, Service.REFILL_PER_LEAVE_RATE * leaveRate, 20.0, null),
                Terms.at(0.6),
                Access.PUBLIC,
                null);
        return new Site(station, perHour);
    }
}
