package dev.evac.model.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A zone's simulated stations, and which of them has the next thing to do. Ties go to the first listed. */
final class Agenda {
    private final List<Site> sites = new ArrayList<>();
    private long[] next = new long[0];

    void add(Site site) {
        sites.add(site);
        next = Arrays.copyOf(next, sites.size());
        update(sites.size() - 1);
    }

    Site site(int station) {
        return sites.get(station);
    }

    /** To be called after a site has changed. */
    void update(int station) {
        next[station] = sites.get(station).next();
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

    boolean hasDrivers() {
        return sites.stream().anyMatch(Site::hasDrivers);
    }
}
