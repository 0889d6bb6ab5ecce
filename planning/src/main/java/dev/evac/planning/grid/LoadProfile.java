package dev.evac.planning.grid;

import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** One connection's load from the grid, by window. It keeps only the windows in which cars or the battery drew any. */
public final class LoadProfile {
    private final double otherLoadKw;
    private int[] windows = new int[16];
    private float[] loadKw = new float[16];
    private int size;

    LoadProfile(double otherLoadKw) {
        this.otherLoadKw = otherLoadKw;
    }

    /** Windows come in order. */
    void add(ConnectionWindow row) {
        if (size == windows.length) {
            windows = Arrays.copyOf(windows, 2 * size);
            loadKw = Arrays.copyOf(loadKw, 2 * size);
        }
        windows[size] = (int) Times.windowOf(row.windowStart());
        loadKw[size++] = (float) row.loadKw();
    }

    /** The mean of the window that holds this time, to the watt. */
    public double kwAt(long time) {
        int place = Arrays.binarySearch(windows, 0, size, (int) Times.windowOf(time));
        return place < 0 ? otherLoadKw : Math.rint(loadKw[place] * 1000.0) / 1000;
    }

    /** The starts of the windows that are kept. */
    public LongStream starts() {
        return Arrays.stream(windows, 0, size).mapToLong(window -> window * Times.WINDOW);
    }

    /** The start of the first window with the highest mean; 0 if no car drew any power. */
    public long peakAt() {
        int peak = 0;
        for (int place = 1; place < size; place++) {
            peak = loadKw[place] > loadKw[peak] ? place : peak;
        }
        return windows[peak] * Times.WINDOW;
    }

    public double peakKw() {
        return kwAt(peakAt());
    }

    /** The highest mean of each month in which a car drew power. */
    NavigableMap<YearMonth, Double> peaksByMonth(ZoneId zone) {
        NavigableMap<YearMonth, Double> peaks = new TreeMap<>();
        for (int place = 0; place < size; ) {
            YearMonth month = YearMonth.from(
                    Instant.ofEpochMilli(windows[place] * Times.WINDOW).atZone(zone));
            long end =
                    month.plusMonths(1).atDay(1).atStartOfDay(zone).toInstant().toEpochMilli();
            float peak = 0;
            for (; place < size && windows[place] * Times.WINDOW < end; place++) {
                peak = Math.max(peak, loadKw[place]);
            }
            peaks.put(month, Math.rint(peak * 1000.0) / 1000);
        }
        return peaks;
    }
}
