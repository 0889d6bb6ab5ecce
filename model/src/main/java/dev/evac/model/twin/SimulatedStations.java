package dev.evac.model.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A zone's simulated stations, and which of them has the next thing to do. Ties go to the first listed. */
final class SimulatedStations {
    private final List<SimulatedStation> stations = new ArrayList<>();
    private long[] next = new long[0];

    void add(SimulatedStation simulated) {
        stations.add(simulated);
        next = Arrays.copyOf(next, stations.size());
        update(stations.size() - 1);
    }

    int size() {
        return stations.size();
    }

    SimulatedStation get(int station) {
        return stations.get(station);
    }

    SimulatedChargers chargersOf(int station) {
        return stations.get(station).chargers();
    }

    /** To be called after a station has changed. */
    void update(int station) {
        next[station] = stations.get(station).next();
    }

    /** The station with the earliest thing to do at or before {@code time}, or -1. */
    int dueBy(long time) {
        int first = -1;
        long earliest = time + 1;
        for (int station = 0; station < next.length; station++) {
            if (next[station] < earliest) {
                earliest = next[station];
                first = station;
            }
        }
        return first;
    }

    long next(int station) {
        return next[station];
    }

    boolean hasDrivers() {
        return stations.stream().anyMatch(SimulatedStation::hasDrivers);
    }
}
