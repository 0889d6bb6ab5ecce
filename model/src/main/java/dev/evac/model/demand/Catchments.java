package dev.evac.model.demand;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.zoning.Locator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How made-up demand divides between stations when every driver goes to the nearest. */
public final class Catchments {
    private static final int FEWEST_DRAWS = 400_000;
    private static final int DRAWS_PER_STATION = 2000;
    private static final int MOST_DRAWS = 4_000_000;

    private Catchments() {}

    /** Each station's share, by its id, from a sample that puts an average station within about 2%. */
    public static Map<String, Double> shares(Network network, List<Area> areas, long seed) {
        List<Station> stations = network.stations();
        int draws = (int) Math.min(MOST_DRAWS, Math.max(FEWEST_DRAWS, (long) DRAWS_PER_STATION * stations.size()));
        Locator locator = new Locator(network);
        Positions positions = new Positions(areas, seed);
        Map<String, Long> counts = IntStream.range(0, draws)
                .mapToObj(positions::request)
                .map(request -> Objects.requireNonNullElseGet(
                        request.station(),
                        () -> locator.nearestStation(requireNonNull(request.position()))
                                .id()))
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return stations.stream()
                .collect(Collectors.toMap(
                        Station::id, station -> counts.getOrDefault(station.id(), 0L) / (double) draws));
    }
}
