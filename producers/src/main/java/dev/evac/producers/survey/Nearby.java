package dev.evac.producers.survey;

import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what has a key and stands within a distance, without a look at the rest. What has no position is near all. */
final class Nearby<T> {
    private static final double MILES_PER_DEGREE = 69;

    /** A cell is as wide as it is high at 75 degrees north or south, and wider wherever people drive. */
    private static final double WIDER = 4;

    /** So few are quicker to look through than the cells around a point. */
    private static final int FEW = 9;

    private record Placed<T>(@Nullable Point position, T value) {}

    private record Shelf<T>(List<Placed<T>> placed, List<Placed<T>> unplaced, Map<Long, List<Placed<T>>> byCell) {}

    private final double miles;
    private final Map<Object, Shelf<T>> byKey = new HashMap<>();

    Nearby(double miles) {
        this.miles = miles;
    }

    void add(Object key, @Nullable Point position, T value) {
        Placed<T> entry = new Placed<>(position, value);
        Shelf<T> shelf = byKey.computeIfAbsent(
                key, unused -> new Shelf<>(new ArrayList<>(1), new ArrayList<>(), new HashMap<>(2)));
        (position == null ? shelf.unplaced() : shelf.placed()).add(entry);
        if (position != null) {
            shelf.byCell()
                    .computeIfAbsent(cell(position, 0, 0), unused -> new ArrayList<>(1))
                    .add(entry);
        }
    }

    /** Those with a position come first. */
    Stream<T> find(Object key, @Nullable Point position) {
        Shelf<T> shelf = byKey.get(key);
        if (shelf == null) {
            return Stream.empty();
        }
        List<Placed<T>> near = shelf.placed();
        if (position != null && near.size() > FEW) {
            near = new ArrayList<>();
            for (int step = 0; step < 9; step++) {
                near.addAll(shelf.byCell().getOrDefault(cell(position, step / 3 - 1, step % 3 - 1), List.of()));
            }
        }
        return (shelf.unplaced().isEmpty() ? near.stream() : Stream.concat(near.stream(), shelf.unplaced().stream()))
                .filter(entry -> miles(position, entry.position()) <= miles)
                .map(Placed::value);
    }

    /** 0 where a position is not known. */
    static double miles(@Nullable Point a, @Nullable Point b) {
        return a == null || b == null ? 0 : Surface.GLOBE.miles(a, b);
    }

    private long cell(Point position, int up, int across) {
        double degrees = miles / MILES_PER_DEGREE;
        return ((long) Math.floor(position.y() / degrees) + up) * 1_000_003
                + (long) Math.floor(position.x() / (WIDER * degrees))
                + across;
    }
}
