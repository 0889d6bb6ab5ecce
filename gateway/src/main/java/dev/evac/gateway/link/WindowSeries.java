package dev.evac.gateway.link;

import java.util.Arrays;

/** One number for each 15-minute window of a day, in a ring. NaN is not known. Writes come in the order of time. */
final class WindowSeries {
    /** A day, and the window that is open. */
    static final int LENGTH = 97;

    private final float[] values = new float[LENGTH];
    private long newest;
    private float since = Float.NaN;

    WindowSeries() {
        Arrays.fill(values, Float.NaN);
    }

    float at(long window) {
        if (window > newest) {
            return since;
        }
        return window > newest - LENGTH ? values[Math.floorMod(window, LENGTH)] : Float.NaN;
    }

    /** {@code after} stands for later windows until the next write, since a quiet window has no row. */
    void put(long window, double value, double after) {
        for (long skipped = Math.max(newest + 1, window - LENGTH + 1); skipped < window; skipped++) {
            values[Math.floorMod(skipped, LENGTH)] = since;
        }
        if (window >= newest) {
            values[Math.floorMod(window, LENGTH)] = (float) value;
            newest = window;
            since = (float) after;
        }
    }
}
