package dev.evac.model.routing;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Access;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Point;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.zoning.SpotTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A zone's stations and the distances to them. A station keeps the number that it got when it was listed. */
public final class ZoneMap {
    /** Is shown the stations about a spot, by their numbers and roughly the closest first. */
    @Internal
    public interface Search {
        /** Whether a station this far off could still matter. Once that is false, it must be for any further off. */
        boolean reaches(double miles);

        void consider(int station, double miles);
    }

    private final Surface surface;
    private final Function<Station, PriceSchedule> scheduleOf;
    private final List<PriceSchedule> schedules = new ArrayList<>();
    private final List<Station> stations = new ArrayList<>();
    private final List<@Nullable Spot> spots = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    /** The stations that have a position, in id order, which is how ties are broken. */
    private int[] placed = new int[0];

    /** Of {@link #placed}; null until it is needed. */
    private @Nullable SpotTree tree;

    private double lowestPrice = Double.POSITIVE_INFINITY;

    public ZoneMap(Surface surface) {
        this(surface, PriceSchedule::of);
    }

    @Internal
    public ZoneMap(Surface surface, Function<Station, PriceSchedule> scheduleOf) {
        this.surface = surface;
        this.scheduleOf = scheduleOf;
    }

    /** Adds a station, and returns its number. */
    public int add(Station station) {
        Point position = station.position();
        numbers.put(station.id(), stations.size());
        stations.add(station);
        spots.add(position == null ? null : surface.spot(position));
        tree = null;
        PriceSchedule schedule = scheduleOf.apply(station);
        schedules.add(schedule);
        lowestPrice = Math.min(lowestPrice, schedule.lowestPrice());
        return stations.size() - 1;
    }

    public int size() {
        return stations.size();
    }

    public Station station(int number) {
        return stations.get(number);
    }

    @Internal
    public double normalPrice(int number, long time) {
        return schedules.get(number).priceAt(time);
    }

    /** A station's number, or -1. */
    public int numberOf(String id) {
        return numbers.getOrDefault(id, -1);
    }

    public Spot spotOf(Point point) {
        return surface.spot(point);
    }

    public @Nullable Spot spot(int number) {
        return spots.get(number);
    }

    /** The miles to a station that has a position. */
    public double miles(Spot from, int number) {
        return from.milesTo(requireNonNull(spots.get(number)));
    }

    /** The nearest station, or -1 if none has a position. */
    public int nearest(Spot from) {
        int index = tree().nearest(from);
        return index < 0 ? -1 : placed[index];
    }

    /** Shows the search every station with a position that it reaches, and some more. */
    @Internal
    public void search(Spot from, Search search) {
        tree().visit(from, new SpotTree.Visitor() {
            @Override
            public boolean reaches(double squareMiles) {
                return search.reaches(Math.sqrt(squareMiles));
            }

            @Override
            public void visit(int index, double squareMiles) {
                search.consider(placed[index], Math.sqrt(squareMiles));
            }
        });
    }

    /** Whether a station may be recommended to a driver who would reach it at {@code time}. */
    public boolean isOpenToAll(int number, long time) {
        Station station = stations.get(number);
        OpeningHours hours = station.openingHours();
        return station.access() != Access.RESTRICTED && (hours == null || hours.isOpenAt(time));
    }

    /** The lowest normal price in the zone, at any time. */
    double lowestPrice() {
        return lowestPrice;
    }

    /** The order of ids, which is how ties are broken. */
    int compare(int one, int other) {
        return Station.ID_ORDER.compare(
                stations.get(one).id(), stations.get(other).id());
    }

    private SpotTree tree() {
        if (tree == null) {
            placed = IntStream.range(0, size())
                    .filter(number -> spots.get(number) != null)
                    .boxed()
                    .sorted(this::compare)
                    .mapToInt(Integer::intValue)
                    .toArray();
            tree = new SpotTree(IntStream.of(placed)
                    .mapToObj(number -> requireNonNull(spots.get(number)))
                    .toList());
        }
        return tree;
    }
}
