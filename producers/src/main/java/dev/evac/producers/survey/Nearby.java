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

    private record Cell(Object key, long row, long column) {}

    private record Placed<T>(@Nullable Point position, T value) {}

    private final double miles;
    private final Map<Cell, List<Placed<T>>> byCell = new HashMap<>();
    private final Map<Object, List<Placed<T>>> placed = new HashMap<>();
    private final Map<Object, List<Placed<T>>> unplaced = new HashMap<>();

    Nearby(double miles) {
        this.miles = miles;
    }

    void add(Object key, @Nullable Point position, T value) {
        Placed<T> entry = new Placed<>(position, value);
        (position == null ? unplaced : placed)
                .computeIfAbsent(key, unused -> new ArrayList<>(1))
                .add(entry);
        if (position != null) {
            byCell.computeIfAbsent(cell(key, position, 0, 0), unused -> new ArrayList<>(1))
                    .add(entry);
        }
    }

    /** Those with a position come first. */
    Stream<T> find(Object key, @Nullable Point position) {
        List<Placed<T>> near = placed.getOrDefault(key, List.of());
        if (position != null && near.size() > 9) {
            near = new ArrayList<>();
            for (int step = 0; step < 9; step++) {
                near.addAll(byCell.getOrDefault(cell(key, position, step / 3 - 1, step % 3 - 1), List.of()));
            }
        }
        return Stream.concat(near.stream(), unplaced.getOrDefault(key, List.of()).stream())
                .filter(entry -> miles(position, entry.position()) <= miles)
                .map(Placed::value);
    }

    /** 0 where a position is not known. */
    static double miles(@Nullable Point a, @Nullable Point b) {
        return a == null || b == null ? 0 : Surface.GLOBE.miles(a, b);
    }

    private Cell cell(Object key, Point position, int up, int across) {
        double degrees = miles / MILES_PER_DEGREE;
        return new Cell(
                key,
                (long) Math.floor(position.y() / degrees) + up,
                (long) Math.floor(position.x() / (WIDER * degrees)) + across);
    }
}
