package dev.evac.model.zoning;

import dev.evac.model.fault.Require;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.settings.Travel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Groups stations of one speed class that are linked by steps no longer than the longest detour. A group that is
 * larger than {@code mostStations} is cut at its widest gaps, since one zone runs on one thread. Last,
 * {@link TreeZones} brings the stations that share power together.
 */
public record Zoning(Travel travel, int mostStations) {
    /** The bound that releases up to 0.2.0 used, which gives their digests. */
    public static final int DEFAULT_MOST_STATIONS = 50;

    /** The bound unless another is asked for. It holds a large city's rapid chargers, and still cuts up a country. */
    public static final int USUAL_MOST_STATIONS = 500;

    private record Placed(Station station, Spot spot) {}

    public Zoning {
        Require.between("most_stations", mostStations, 1, Zone.MAX_STATIONS);
    }

    /**
     * Zones the stations. One without a position is a zone of its own.
     *
     * @param named the zone of each station that the user has put in one, by station id
     */
    public Network apply(Surface surface, List<Station> stations, Map<String, String> named) {
        Map<String, List<Station>> namedZones = new TreeMap<>();
        Map<SpeedClass, List<Placed>> byClass = new EnumMap<>(SpeedClass.class);
        List<List<Station>> groups = new ArrayList<>();
        for (Station station : stations) {
            String zone = named.get(station.id());
            Point position = station.position();
            if (zone != null) {
                namedZones.computeIfAbsent(zone, id -> new ArrayList<>()).add(station);
            } else if (position == null) {
                groups.add(List.of(station));
            } else {
                byClass.computeIfAbsent(station.speedClass(), speedClass -> new ArrayList<>())
                        .add(new Placed(station, surface.spot(position)));
            }
        }
        byClass.forEach((speedClass, placed) ->
                link(placed, travel.longestDetour(speedClass)).forEach(group -> cut(group, groups)));
        groups.sort(Comparator.comparing(Zoning::firstId, Station.ID_ORDER));

        List<Zone> zones = new ArrayList<>();
        namedZones.forEach((id, members) -> zones.add(new Zone(id, members)));
        Map<SpeedClass, Integer> numbers = new EnumMap<>(SpeedClass.class);
        for (List<Station> group : groups) {
            SpeedClass speedClass = group.get(0).speedClass();
            String id;
            do {
                id = speedClass.name().toLowerCase(Locale.ROOT) + "-" + numbers.merge(speedClass, 1, Integer::sum);
            } while (namedZones.containsKey(id));
            zones.add(new Zone(id, group));
        }
        return new Network(surface, TreeZones.join(zones, named, mostStations));
    }

    private static Collection<List<Placed>> link(List<Placed> placed, double miles) {
        if (miles == Double.POSITIVE_INFINITY) {
            return List.of(placed);
        }
        int axis = sortAlongWidestAxis(placed);
        int[] parent = IntStream.range(0, placed.size()).toArray();
        for (int one = 0; one < placed.size(); one++) {
            Spot here = placed.get(one).spot();
            for (int other = one + 1;
                    other < placed.size() && placed.get(other).spot().on(axis) - here.on(axis) <= miles;
                    other++) {
                if (here.squareMilesTo(placed.get(other).spot()) <= miles * miles) {
                    parent[root(parent, other)] = root(parent, one);
                }
            }
        }
        Map<Integer, List<Placed>> groups = new TreeMap<>();
        for (int one = 0; one < placed.size(); one++) {
            groups.computeIfAbsent(root(parent, one), root -> new ArrayList<>()).add(placed.get(one));
        }
        return groups.values();
    }

    private static int root(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Cuts in the middle third, so that neither side is a sliver. */
    private void cut(List<Placed> group, List<List<Station>> into) {
        if (group.size() <= mostStations) {
            into.add(group.stream().map(Placed::station).toList());
            return;
        }
        int axis = sortAlongWidestAxis(group);
        int best = group.size() / 2;
        for (int at = Math.max(1, group.size() / 3); at <= 2 * group.size() / 3; at++) {
            if (gapBefore(group, at, axis) > gapBefore(group, best, axis)) {
                best = at;
            }
        }
        cut(group.subList(0, best), into);
        cut(group.subList(best, group.size()), into);
    }

    private static double gapBefore(List<Placed> group, int at, int axis) {
        return group.get(at).spot().on(axis) - group.get(at - 1).spot().on(axis);
    }

    private static int sortAlongWidestAxis(List<Placed> placed) {
        int axis = SpotTree.widestAxis(placed.stream().map(Placed::spot).toList());
        placed.sort(Comparator.<Placed>comparingDouble(one -> one.spot().on(axis))
                .thenComparing(one -> one.station().id(), Station.ID_ORDER));
        return axis;
    }

    private static String firstId(List<Station> group) {
        return group.stream().map(Station::id).min(Station.ID_ORDER).orElseThrow();
    }
}
