package dev.evac.gateway.roster;

import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.zoning.Zoning;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each station a zone. A station never moves, because its history and state are in its zone's log. */
public final class ZoneAssignment {
    private ZoneAssignment() {}

    /**
     * The zone of every listed station. A new one joins the nearest placed station of its group, and a group with none
     * founds a zone. So two gateways that start at once agree, however much either has seen of the other's work.
     *
     * @param placed the zone of every station that was ever listed
     */
    public static Map<String, String> of(Roster roster, Map<String, String> placed) {
        Map<String, String> pinned = new HashMap<>();
        for (RosterEntry entry : roster.entries()) {
            if (entry.pinnedZone() != null) {
                pinned.put(entry.id(), entry.pinnedZone());
            }
        }
        Network network = new Zoning(roster.settings().zone().travel(), Zoning.USUAL_MOST_STATIONS)
                .apply(
                        Surface.GLOBE,
                        roster.entries().stream().map(RosterEntry::station).toList(),
                        pinned);
        Set<String> unnamed = new HashSet<>(placed.values());
        pinned.values().forEach(unnamed::remove);
        Set<String> taken = new HashSet<>(placed.values());
        network.zones().forEach(group -> taken.add(group.id()));
        Map<String, String> zones = new HashMap<>();
        for (Zone group : network.zones()) {
            List<Station> old = group.stations().stream()
                    .filter(station -> placed.containsKey(station.id()))
                    .toList();
            String founded = group.id();
            if (old.isEmpty() && unnamed.contains(founded)) {
                for (int number = 2; !taken.add(founded); number++) {
                    founded = group.id() + "." + number;
                }
            }
            for (Station station : group.stations()) {
                String joined = old.stream()
                        .min(Comparator.comparingDouble(other -> milesBetween(station, other)))
                        .map(other -> placed.get(other.id()))
                        .orElse(founded);
                zones.put(station.id(), placed.getOrDefault(station.id(), pinned.getOrDefault(station.id(), joined)));
            }
        }
        return zones;
    }

    private static double milesBetween(Station one, Station other) {
        return one.position() == null || other.position() == null
                ? Double.POSITIVE_INFINITY
                : Surface.GLOBE.miles(one.position(), other.position());
    }
}
