package dev.evac.planning.review;

import dev.evac.model.time.Times;
import java.util.Arrays;

/** Ranges that do not overlap, added in order of time. There may be millions, so they are kept as bare numbers. */
final class TimeRanges {
    private long[] starts = new long[4];
    private long[] ends = new long[4];
    private int count;

    /** One that begins as the last ends is joined to it. */
    void add(TimeRange stretch) {
        if (count == 0 || ends[count - 1] < stretch.from()) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                ends = Arrays.copyOf(ends, 2 * count);
            }
            starts[count++] = stretch.from();
        }
        ends[count - 1] = stretch.to();
    }

    int count() {
        return count;
    }

    double hoursIn(TimeRange range) {
        int found = Arrays.binarySearch(ends, 0, count, range.from());
        long millis = 0;
        for (int at = found < 0 ? -found - 1 : found; at < count && starts[at] < range.to(); at++) {
            millis += new TimeRange(starts[at], ends[at]).within(range).millis();
        }
        return Times.toHours(millis);
    }
}
