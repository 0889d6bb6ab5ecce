package dev.evac.model.zoning;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the station of a whole network that is nearest to a position, and a station's zone. */
public final class Locator {
    private final Surface surface;
    private final List<Station> placed = new ArrayList<>();
    private final int[] placedZones;
    private final Map<String, Integer> zones = new HashMap<>();
    private final SpotTree tree;

    public Locator(Network network) {
        surface = network.surface();
        for (int zone = 0; zone < network.zones().size(); zone++) {
            for (Station station : network.zones().get(zone).stations()) {
                zones.put(station.id(), zone);
            }
        }
        List<Spot> spots = new ArrayList<>();
        for (Station station : network.stations()) {
            Point position = station.position();
            if (position != null) {
                placed.add(station);
                spots.add(surface.spot(position));
            }
        }
        placedZones = placed.stream().mapToInt(station -> zoneOf(station.id())).toArray();
        tree = new SpotTree(spots);
    }

    /** The index of a station's zone in the network. */
    public int zoneOf(String station) {
        return requireNonNull(zones.get(station), station);
    }

    public Station nearestStation(Point position) {
        return placed.get(nearest(position));
    }

    public int nearestZone(Point position) {
        return placedZones[nearest(position)];
    }

    private int nearest(Point position) {
        if (placed.isEmpty()) {
            throw new BadInputException("No station has a position, so no driver has a nearest one. Add positions.");
        }
        return tree.nearest(surface.spot(position));
    }
}
