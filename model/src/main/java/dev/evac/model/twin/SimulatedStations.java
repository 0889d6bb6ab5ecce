package dev.evac.model.twin;

import java.util.ArrayList;
import java.util.List;

/** A zone's simulated stations, and which of them has the next thing to do. Ties go to the first listed. */
final class SimulatedStations {
    private final List<SimulatedStation> stations = new ArrayList<>();
    private final DueTimes due = new DueTimes();

    void add(SimulatedStation simulated) {
        stations.add(simulated);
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
        due.set(station, stations.get(station).next());
    }

    /** The station with the earliest thing to do at or before {@code time}, or -1. */
    int dueBy(long time) {
        return due.of(due.first()) <= time ? due.first() : -1;
    }

    long next(int station) {
        return due.of(station);
    }

    boolean hasDrivers() {
        return stations.stream().anyMatch(SimulatedStation::hasDrivers);
    }
}
