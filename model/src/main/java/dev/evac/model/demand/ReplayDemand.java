package dev.evac.model.demand;

import dev.evac.model.api.Internal;
import dev.evac.model.event.Event;
import dev.evac.model.fault.Require;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.random.Draws;
import dev.evac.model.time.Times;
import dev.evac.model.zoning.Locator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session log as drivers, each standing at the recorded station at the recorded time.
 *
 * <p>A station's factor below 1 drops sessions at random. One above 1 adds Poisson arrivals for each hour, at the
 * station's mean rate in that hour of the week over the nearby weeks in service. An added driver takes the stay and
 * energy of one of those sessions. Copies of the log itself would all arrive together, and overstate blocking.
 */
public final class ReplayDemand implements Demand {
    public static final double MOST_FACTOR = 100;

    private static final int NEARBY_WEEKS = 4;
    private static final int BATCH = 4096;

    private final SessionLog log;
    private final double[] factors;
    private final ServiceCalendar[] calendars;
    private final BitSet withSessions = new BitSet();
    private final long start;
    private final long end;
    private final boolean addsDrivers;
    private final long expectedDrivers;

    /** The sessions that count, ascending; null for all. */
    private final int @Nullable [] chosen;

    /**
     * Takes a log that has at least one session.
     *
     * @param changes what is in service when, in order of time
     * @param factor each station's multiple of its recorded demand, by its id
     */
    public ReplayDemand(SessionLog log, List<CapacityChange> changes, ToDoubleFunction<String> factor) {
        this.log = log;
        factors = log.stationIds().stream()
                .mapToDouble(id -> Require.between("demand", factor.applyAsDouble(id), 0, MOST_FACTOR))
                .toArray();
        Map<String, List<CapacityChange>> byStation =
                changes.stream().collect(Collectors.groupingBy(CapacityChange::station));
        calendars = log.stationIds().stream()
                .map(id -> new ServiceCalendar(byStation.getOrDefault(id, List.of())))
                .toArray(ServiceCalendar[]::new);
        addsDrivers = Arrays.stream(factors).anyMatch(value -> value > 1);
        start = log.start(0);
        end = log.start(log.size() - 1) + 1;
        chosen = null;
        expectedDrivers = count();
    }

    private ReplayDemand(ReplayDemand whole, int[] sessions) {
        log = whole.log;
        factors = whole.factors;
        calendars = whole.calendars;
        addsDrivers = whole.addsDrivers;
        start = whole.start;
        end = whole.end;
        chosen = sessions;
        expectedDrivers = count();
    }

    /**
     * The drivers of some stations, who are the very ones that the whole demand has there.
     *
     * @param sessions all of those stations' sessions, ascending
     */
    @Internal
    public Demand only(int[] sessions) {
        return new ReplayDemand(this, sessions);
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public long end() {
        return end;
    }

    @Override
    public long expectedDrivers() {
        return expectedDrivers;
    }

    @Override
    public Iterator<Supplier<List<Arrival>>> batches(Network network, long seed) {
        Locator locator = new Locator(network);
        int[] zones = new int[factors.length];
        withSessions.stream()
                .forEach(station ->
                        zones[station] = locator.zoneOf(log.stationIds().get(station)));
        long key = Draws.key(seed, "added");
        return Stream.iterate(hourOf(start), from -> from < end, this::batchEnd)
                .<Supplier<List<Arrival>>>map(from -> () -> between(from, batchEnd(from), zones, key))
                .iterator();
    }

    /** Notes the stations that have sessions, and returns the drivers that are expected. */
    private long count() {
        sessionsBetween(start, end).map(log::station).forEach(withSessions::set);
        return Math.round(sessionsBetween(start, end)
                .mapToDouble(session -> factors[log.station(session)])
                .sum());
    }

    private IntStream sessionsBetween(long from, long to) {
        return chosen == null
                ? IntStream.range(log.firstFrom(from), log.firstFrom(to))
                : Arrays.stream(chosen, placeOf(log.firstFrom(from), chosen), placeOf(log.firstFrom(to), chosen));
    }

    private static int placeOf(int session, int[] among) {
        int found = Arrays.binarySearch(among, session);
        return found < 0 ? -found - 1 : found;
    }

    private long batchEnd(long from) {
        return hourOf(log.start(Math.min(log.firstFrom(from) + BATCH, log.size() - 1))) + Times.HOUR;
    }

    private List<Arrival> between(long from, long to, int[] zones, long key) {
        List<Arrival> arrivals = new ArrayList<>();
        sessionsBetween(from, to).forEach(session -> {
            double factor = factors[log.station(session)];
            if (factor >= 1 || Draws.uniform(Draws.key(key, session), 0) < factor) {
                arrivals.add(arrival(Integer.toString(session + 1), log.start(session), session, zones));
            }
        });
        if (addsDrivers) {
            IntStream.rangeClosed(-NEARBY_WEEKS, NEARBY_WEEKS)
                    .forEach(weeks -> sessionsBetween(from + weeks * Times.WEEK, to + weeks * Times.WEEK)
                            .forEach(session -> addLike(session, weeks, zones, key, arrivals)));
            arrivals.sort(Comparator.comparingLong(Arrival::time));
        }
        return arrivals;
    }

    /** Adds the drivers that one session contributes to the same hour, {@code weeks} earlier. */
    private void addLike(int session, int weeks, int[] zones, long addedKey, List<Arrival> arrivals) {
        int station = log.station(session);
        long hour = hourOf(log.start(session)) - weeks * Times.WEEK;
        if (factors[station] <= 1 || serviceHours(station, hour, hour + Times.HOUR) == 0) {
            return;
        }
        double mean = (factors[station] - 1) / Math.max(1, nearbyServiceHours(station, hour));
        long key = Draws.key(Draws.key(addedKey, session), weeks);
        // Counting the gaps that fit gives a Poisson number, and a larger factor keeps a smaller one's drivers.
        int added = 0;
        for (double sum = Draws.exponential(key, 0); sum < mean; sum += Draws.exponential(key, 2L * added)) {
            long time = hour + (long) (Draws.uniform(key, 2L * added + 1) * Times.HOUR);
            added++;
            if (serviceHours(station, time, time + 1) > 0) {
                String id = (session + 1) + "." + (weeks + NEARBY_WEEKS) + "." + added;
                arrivals.add(arrival(id, time, session, zones));
            }
        }
    }

    private double nearbyServiceHours(int station, long hour) {
        long from = hour - NEARBY_WEEKS * Times.WEEK;
        long to = hour + NEARBY_WEEKS * Times.WEEK + Times.HOUR;
        if (serviceHours(station, from, to) == Times.toHours(to - from)) {
            return 2 * NEARBY_WEEKS + 1;
        }
        double hours = 0;
        for (long at = from; at < to; at += Times.WEEK) {
            hours += serviceHours(station, at, at + Times.HOUR);
        }
        return hours;
    }

    /** Only time that the log covers counts: past its last start, no arrival would have been recorded. */
    private double serviceHours(int station, long from, long to) {
        return Times.toHours(calendars[station].millisBetween(Math.max(from, start), Math.min(to, end)));
    }

    private Arrival arrival(String driver, long time, int session, int[] zones) {
        int station = log.station(session);
        double kwh = log.kwh(session);
        String id = log.stationIds().get(station);
        Event.Request request = new Event.Request(
                driver,
                null,
                id,
                log.stayMillis(session),
                Double.isNaN(kwh) ? null : kwh,
                log.charge(session, factors[station] <= 1));
        return new Arrival(time, zones[station], request);
    }

    private static long hourOf(long time) {
        return time - time % Times.HOUR;
    }
}
