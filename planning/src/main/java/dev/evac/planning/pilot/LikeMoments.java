package dev.evac.planning.pilot;

import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Counts the sessions that drivers who moved would be among.
 *
 * <p>Nobody sees a driver pass a station, and most surcharges are at full ones, where no session starts either way. So the
 * evidence is at the neighbours. A station's <em>like moments</em> are those in which it has no shadow surcharge, and a
 * neighbour has one or had one a drive ago. They occur in both arms, and differ only in whether drivers saw it.
 */
final class LikeMoments {
    /** Cars take this long to park, or to change places after a queue. */
    private static final long HANDOVER = 3 * Times.MINUTE;

    /** The number of the station's own spells, or of its neighbours', changes. */
    private record Edge(long time, int own, int near) {}

    private final BlockGrid grid;
    private final String zone;
    private final Collection<StationTrace> traces;

    /** The zone's sessions before each hour of the day, with one more in each so that none has no weight. */
    private final double[] startsBefore = new double[25];

    LikeMoments(BlockGrid grid, String zone, Collection<StationTrace> traces) {
        this.grid = grid;
        this.zone = zone;
        this.traces = traces;
        Arrays.fill(startsBefore, 1, 25, 1);
        traces.forEach(trace ->
                trace.starts.forEach(start -> startsBefore[1 + (int) (start % Times.DAY / Times.HOUR)]++));
        Arrays.parallelPrefix(startsBefore, Double::sum);
    }

    void count() {
        traces.forEach(this::count);
    }

    /** A car takes its place, and may so cause a spell, a little before its session starts. So own spells count late. */
    private void count(StationTrace trace) {
        Collections.sort(trace.starts);
        double[] likeWeight = new double[grid.plan.blocks()];
        double calmWeight = 0;
        int calmStarts = 0;
        int own = 0;
        int near = 0;
        int next = 0;
        long before = grid.plan.start();
        for (Edge edge : edgesOf(trace)) {
            long time = Math.max(before, Math.min(edge.time(), grid.plan.end()));
            for (; next < trace.starts.size() && trace.starts.get(next) <= time; next++) {
                calmStarts += own == 0 ? 1 : 0;
                grid.at(zone, grid.plan.blockAt(trace.starts.get(next))).nearby += own == 0 && near > 0 ? 1 : 0;
            }
            calmWeight += own == 0 ? weightUpTo(time) - weightUpTo(before) : 0;
            if (own == 0 && near > 0) {
                grid.split(before, time, (block, from, to) -> likeWeight[block] += weightUpTo(to) - weightUpTo(from));
            }
            own += edge.own();
            near += edge.near();
            before = time;
        }
        for (int block = 0; calmWeight > 0 && block < likeWeight.length; block++) {
            grid.at(zone, block).usualNearby += likeWeight[block] * calmStarts / calmWeight;
        }
    }

    private List<Edge> edgesOf(StationTrace trace) {
        List<Edge> edges = new ArrayList<>(List.of(new Edge(grid.plan.end(), 0, 0)));
        for (StationTrace.Spell spell : trace.spells) {
            edges.add(new Edge(spell.from() + HANDOVER, 1, 0));
            edges.add(new Edge(spell.to() + HANDOVER, -1, 0));
        }
        for (StationTrace other : traces) {
            long drive = other.driveTo(trace);
            for (StationTrace.Spell spell : drive < 0 ? List.<StationTrace.Spell>of() : other.spells) {
                edges.add(new Edge(spell.from(), 0, 1));
                edges.add(new Edge(spell.to() + drive + HANDOVER, 0, -1));
            }
        }
        edges.sort(Comparator.comparingLong(Edge::time));
        return edges;
    }

    /** Time, weighted by how busy the zone is at that hour of the day. */
    private double weightUpTo(long time) {
        long days = time / Times.DAY - grid.plan.start() / Times.DAY;
        int hour = (int) (time % Times.DAY / Times.HOUR);
        double part = Times.toHours(time % Times.HOUR);
        return (double) days * startsBefore[24] + (1 - part) * startsBefore[hour] + part * startsBefore[hour + 1];
    }
}
