package dev.evac.model.controller;

import dev.evac.model.network.Access;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Spot;
import dev.evac.model.pricing.StationView;
import dev.evac.model.pricing.ZoneView;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.settings.Travel;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole zone as policies see it. */
final class TrackedZone implements ZoneView {
    /** A policy looks no further than this, so that its work for an event does not grow with the zone. */
    private static final int MOST_NEIGHBOURS = 16;

    /** The informed share rests on about this many tries. */
    private static final double TRIES_REMEMBERED = 200;

    /** One observation makes a few changes. A policy that is further behind than this looks at the whole zone. */
    private static final int CHANGES_REMEMBERED = 16;

    private static final int ANY_STATION = -1;

    private static final Comparator<Neighbour> CLOSEST_FIRST =
            Comparator.comparingDouble(Neighbour::miles).thenComparingInt(Neighbour::station);

    private final ZoneMap map;
    private final List<StationTracker> trackers;
    private final ZoneClock clock;
    private final Travel travel;
    private final List<@Nullable List<Neighbour>> neighbours = new ArrayList<>();
    private final int[] changes = new int[CHANGES_REMEMBERED];
    private double informedShare;
    private long version;
    private long ratesVersion;

    TrackedZone(ZoneMap map, List<StationTracker> trackers, ZoneClock clock, Travel travel, double informedShare) {
        this.map = map;
        this.trackers = trackers;
        this.clock = clock;
        this.travel = travel;
        this.informedShare = informedShare;
    }

    void changed(int station) {
        changes[Math.floorMod(++version, CHANGES_REMEMBERED)] = station;
    }

    void allChanged() {
        changed(ANY_STATION);
    }

    void ratesChanged() {
        allChanged();
        ratesVersion++;
    }

    void tried(boolean informed) {
        informedShare += ((informed ? 1 : 0) - informedShare) / TRIES_REMEMBERED;
    }

    @Override
    public int size() {
        return trackers.size();
    }

    @Override
    public StationView station(int number) {
        return trackers.get(number);
    }

    @Override
    public List<Neighbour> neighbours(int station) {
        if (neighbours.size() != size()) {
            neighbours.clear();
            neighbours.addAll(Collections.nCopies(size(), null));
        }
        List<Neighbour> found = neighbours.get(station);
        if (found == null) {
            found = findNeighbours(station);
            neighbours.set(station, found);
        }
        return found;
    }

    @Override
    public boolean isOpenToAll(int station) {
        return trackers.get(station).isInService() && map.isOpenToAll(station, clock.window * Times.WINDOW);
    }

    @Override
    public double informedShare() {
        return informedShare;
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public long ratesVersion() {
        return ratesVersion;
    }

    @Override
    public int changedIn(long earlier) {
        return version - earlier < CHANGES_REMEMBERED
                ? changes[Math.floorMod(earlier, CHANGES_REMEMBERED)]
                : ANY_STATION;
    }

    private List<Neighbour> findNeighbours(int station) {
        Spot from = map.spot(station);
        if (from == null) {
            return List.of();
        }
        SpeedClass speedClass = map.station(station).speedClass();
        List<Neighbour> closest = new ArrayList<>();
        map.search(from, new ZoneMap.Search() {
            @Override
            public boolean reaches(double miles) {
                return miles
                        <= (closest.size() < MOST_NEIGHBOURS
                                ? travel.longestDetour(speedClass)
                                : closest.get(MOST_NEIGHBOURS - 1).miles());
            }

            @Override
            public void consider(int other, double miles) {
                if (reaches(miles)
                        && other != station
                        && other < size()
                        && map.station(other).speedClass() == speedClass
                        && map.station(other).access() != Access.RESTRICTED) {
                    Neighbour found = new Neighbour(other, miles);
                    closest.add(-1 - Collections.binarySearch(closest, found, CLOSEST_FIRST), found);
                    if (closest.size() > MOST_NEIGHBOURS) {
                        closest.remove(MOST_NEIGHBOURS);
                    }
                }
            }
        });
        return List.copyOf(closest);
    }
}
