package dev.evac.model.network;

import dev.evac.model.fault.Require;
import java.util.Comparator;
import java.util.List;

/** Stations that can stand in for each other, in id order. A driver is never routed out of a zone. */
public record Zone(String id, List<Station> stations) {
    /** The work for one request grows with the zone, so even a zone that the user names has a limit. */
    public static final int MAX_STATIONS = 2000;

    public Zone {
        Require.text("zone", id);
        Require.between("the number of stations in zone " + id, stations.size(), 1, MAX_STATIONS);
        stations = stations.stream()
                .sorted(Comparator.comparing(Station::id, Station.ID_ORDER))
                .toList();
    }
}
