package dev.evac.model.zoning;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Gives each tree of connections one zone, and so one log. That is its <em>home</em>: the zone that the user named for
 * any of its stations, or else that of its first DC station. Another station's whole zone joins the home if the two fit
 * in one, so that it keeps its neighbours. Otherwise it moves alone.
 */
final class TreeZones {
    private TreeZones() {}

    static List<Zone> join(List<Zone> zones, Map<String, String> named, int mostStations) {
        Map<String, List<Station>> trees = new TreeMap<>();
        Map<String, Set<Station>> members = new LinkedHashMap<>();
        Map<String, String> zoneOf = new HashMap<>();
        for (Zone zone : zones) {
            members.put(zone.id(), new HashSet<>(zone.stations()));
            for (Station station : zone.stations()) {
                zoneOf.put(station.id(), zone.id());
                if (station.supply() != null && needsOneLog(station.supply().connection())) {
                    trees.computeIfAbsent(station.supply().connection().tree(), tree -> new ArrayList<>())
                            .add(station);
                }
            }
        }
        Set<String> namedZones = Set.copyOf(named.values());
        trees.forEach((tree, stations) -> {
            String home = requireNonNull(zoneOf.get(lead(tree, stations, named).id()));
            Set<Station> atHome = requireNonNull(members.get(home));
            for (Station station : stations) {
                Set<Station> away = requireNonNull(members.get(zoneOf.get(station.id())));
                if (!home.equals(zoneOf.get(station.id()))) {
                    boolean whole = !namedZones.contains(home)
                            && !namedZones.contains(zoneOf.get(station.id()))
                            && atHome.size() + away.size() <= mostStations;
                    for (Station moved : whole ? List.copyOf(away) : List.of(station)) {
                        away.remove(moved);
                        atHome.add(moved);
                        zoneOf.put(moved.id(), home);
                    }
                }
            }
        });
        return members.entrySet().stream()
                .filter(zone -> !zone.getValue().isEmpty())
                .map(zone -> new Zone(zone.getKey(), List.copyOf(zone.getValue())))
                .toList();
    }

    /** With nothing to share, cars cannot affect each other, and the zones' rows of load simply add up. */
    private static boolean needsOneLog(GridConnection connection) {
        return connection.isLimited() || connection.battery() != null || connection.otherLoadKw() > 0;
    }

    private static Station lead(String tree, List<Station> stations, Map<String, String> named) {
        List<Station> pinned = stations.stream()
                .filter(station -> named.containsKey(station.id()))
                .toList();
        for (Station other : pinned) {
            if (!Objects.equals(named.get(other.id()), named.get(pinned.get(0).id()))) {
                throw new BadInputException(
                        "Stations " + pinned.get(0).id() + " and " + other.id() + " share the " + tree
                                + ", but are put in different zones. Give them one zone, or leave it out for one of them.");
            }
        }
        return Collections.min(
                pinned.isEmpty() ? stations : pinned,
                Comparator.<Station, Boolean>comparing(station -> station.speedClass() != SpeedClass.DC)
                        .thenComparing(Station::id, Station.ID_ORDER));
    }
}
