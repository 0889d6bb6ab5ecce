package dev.evac.model.tally;

import dev.evac.model.power.Watts;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.time.Times;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** All connections' load together, by window. It is summed in whole watts, so the order of rows does not matter. */
final class NetworkLoad {
    private static final int WINDOWS_PER_DAY = 24 * Times.WINDOWS_PER_HOUR;

    /** Without the other load, which is also drawn in the windows that have no row. */
    private final Map<Long, AtomicLongArray> wattsByDay = new ConcurrentHashMap<>();

    private final Map<String, Long> otherWatts = new ConcurrentHashMap<>();

    void add(ConnectionWindow row) {
        long window = Times.windowOf(row.windowStart());
        AtomicLongArray day = wattsByDay.get(window / WINDOWS_PER_DAY);
        if (day == null) {
            day = wattsByDay.computeIfAbsent(window / WINDOWS_PER_DAY, unused -> new AtomicLongArray(WINDOWS_PER_DAY));
        }
        day.addAndGet((int) (window % WINDOWS_PER_DAY), Watts.of(row.loadKw() - row.otherLoadKw()));
        if (row.otherLoadKw() > 0) {
            otherWatts.putIfAbsent(row.connection(), Watts.of(row.otherLoadKw()));
        }
    }

    OptionalDouble peakKw() {
        long other = otherWatts.values().stream().mapToLong(Long::longValue).sum();
        return wattsByDay.values().stream()
                .flatMapToLong(day -> IntStream.range(0, WINDOWS_PER_DAY).mapToLong(day::get))
                .mapToDouble(watts -> Watts.toKw(watts + other))
                .max();
    }
}
