package dev.evac.model.census;

import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Follows one station's cars through a period, and estimates its demand.
 *
 * <p>A log holds only the drivers who were served, so the rate is sessions started ÷ time with room. The first
 * minutes after a full station frees a place are left out of both, since a driver who was queuing starts then. The
 * rate is taken for each hour of the day, because a station is full when demand is high.
 */
final class Occupancy {
    /** Logs keep whole minutes, and two cars take a few to change places. */
    private static final long SHORTEST_HANDOVER = Times.MINUTE;

    static final long LONGEST_HANDOVER = 5 * Times.MINUTE;

    private final Station station;
    private final Queue<CapacityChange> changes;
    private final long from;
    private final long to;
    private final long handover;
    private final StationWatcher watcher;
    private final PriorityQueue<Long> ends = new PriorityQueue<>();
    private final double[] fullHours = new double[24];
    private final double[] handoverHours = new double[24];
    private final double[] watchedHours = new double[24];
    private final double[] watchedStarts = new double[24];
    private long now;
    private int places;
    private long handoverEnds;
    private long fullSince;
    private int sessions;
    private int quickStarts;
    private int overlaps;
    private double stayHours;
    private double longStayHours;
    private double overstayHours;
    private int timedSessions;

    Occupancy(Station station, List<CapacityChange> changes, long from, long to, StationWatcher watcher) {
        this.station = station;
        this.watcher = watcher;
        this.changes = new ArrayDeque<>(changes);
        this.from = from;
        this.to = to;
        // A busy hub has room for minutes at a time, so a long handover would leave it no watched time at all.
        double betweenCars = 1
                / (station.service().leaveRatePerHour()
                        * Math.max(1, station.capacity().places()));
        handover = Math.max(SHORTEST_HANDOVER, Math.min(LONGEST_HANDOVER, Times.ofHours(betweenCars / 4)));
    }

    /** Takes the station's sessions in order of their start, those before the period too. A charging time may be -1. */
    void add(long start, long stay, double kwh, long charging) {
        if (start >= to) {
            return;
        }
        advanceTo(start);
        if (start >= from) {
            Double kw = station.service().chargerKw();
            sessions++;
            watcher.started(start);
            stayHours += Times.toHours(stay);
            longStayHours += stay > Observed.LONG_STAY ? Times.toHours(stay) : 0;
            if (charging >= 0) {
                timedSessions++;
                overstayHours += Times.toHours(Math.max(0, stay - charging));
            } else if (kw != null && kwh > 0) {
                overstayHours += Math.max(0, Times.toHours(stay) - kwh / kw);
            }
            if (isFull()) {
                overlaps++;
            } else if (start < handoverEnds) {
                quickStarts++;
            } else {
                watchedStarts[(int) (start % Times.DAY / Times.HOUR)]++;
            }
        }
        fullSince = isFull() ? fullSince : start;
        ends.add(start + stay);
    }

    Observed finish() {
        advanceTo(to);
        double watched = Arrays.stream(watchedHours).sum();
        double usual = watched == 0 ? 0 : Arrays.stream(watchedStarts).sum() / watched;
        // One arrival's worth of the usual rate steadies the hours in which the station hardly ever had room.
        List<Double> rates = IntStream.range(0, 24)
                .mapToObj(hour -> usual == 0 ? 0 : (watchedStarts[hour] + 1) / (watchedHours[hour] + 1 / usual))
                .toList();
        ToDoubleFunction<double[]> arrivalsIn = hours -> IntStream.range(0, 24)
                .mapToDouble(hour -> rates.get(hour) * hours[hour])
                .sum();
        double full = Arrays.stream(fullHours).sum();
        double service = full + watched + Arrays.stream(handoverHours).sum();
        double foundFull = arrivalsIn.applyAsDouble(fullHours);
        double byChance = arrivalsIn.applyAsDouble(handoverHours);
        double queued = Math.max(0, quickStarts - byChance);
        return new Observed(
                sessions,
                service,
                full,
                rates,
                service == 0 ? 0 : (foundFull + byChance + arrivalsIn.applyAsDouble(watchedHours)) / service,
                foundFull,
                Math.min(queued, foundFull),
                overlaps,
                stayHours,
                longStayHours,
                station.service().chargerKw() == null && timedSessions == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(overstayHours),
                timedSessions);
    }

    private void advanceTo(long time) {
        while (true) {
            long end = ends.isEmpty() ? Times.NEVER : ends.element();
            long change = changes.isEmpty() ? Times.NEVER : changes.element().time();
            passTo(Math.min(time, Math.min(end, change)));
            if (Math.min(end, change) > time) {
                return;
            }
            if (change <= end) {
                places = changes.remove().capacity().places();
            } else {
                if (ends.size() == places) {
                    handoverEnds = end + handover;
                    if (end >= from) {
                        watcher.freed(end, fullSince);
                    }
                }
                ends.remove();
            }
        }
    }

    private void passTo(long time) {
        if (places > 0 && time > Math.max(now, from)) {
            watcher.stood(Math.max(now, from), time, isFull());
        }
        if (places > 0 && isFull()) {
            book(fullHours, now, time);
        } else if (places > 0) {
            book(handoverHours, now, Math.min(time, handoverEnds));
            book(watchedHours, Math.max(now, handoverEnds), time);
        }
        now = time;
    }

    private boolean isFull() {
        return ends.size() >= places;
    }

    /** Adds the part of a stretch that lies in the period to the hours of the day. */
    private void book(double[] byHour, long start, long end) {
        long at = Math.max(start, from);
        long days = (end - at) / Times.DAY;
        if (days > 0) {
            Arrays.setAll(byHour, hour -> byHour[hour] + (double) days);
            at += days * Times.DAY;
        }
        while (at < end) {
            long next = Math.min(end, at - at % Times.HOUR + Times.HOUR);
            byHour[(int) (at % Times.DAY / Times.HOUR)] += Times.toHours(next - at);
            at = next;
        }
    }
}
