package dev.evac.model.power;

import dev.evac.model.api.Internal;
import java.util.Arrays;

/**
 * What several takers want, and the max-min fair way to give them a budget: each gets what it wants, up to a common
 * <em>level</em>.
 *
 * <p>Wants are kept in order, with a cursor at the last level. An answer costs only the wants that lie between that
 * level and the new one, and never depends on where the cursor was.
 */
@Internal
public final class FairShare {
    private long[] wants = new long[4];
    private int size;
    private long total;
    private int below;
    private long totalBelow;

    public void add(long watts) {
        if (size == wants.length) {
            wants = Arrays.copyOf(wants, 2 * size);
        }
        int found = Arrays.binarySearch(wants, 0, size, watts);
        int place = found < 0 ? -found - 1 : found;
        System.arraycopy(wants, place, wants, place + 1, size++ - place);
        wants[place] = watts;
        total += watts;
        if (place < below) {
            below++;
            totalBelow += watts;
        }
    }

    /** Takes out a want that was added. */
    public void remove(long watts) {
        int place = Arrays.binarySearch(wants, 0, size, watts);
        System.arraycopy(wants, place + 1, wants, place, --size - place);
        total -= watts;
        if (place < below) {
            below--;
            totalBelow -= watts;
        }
    }

    public int size() {
        return size;
    }

    public long total() {
        return total;
    }

    /** The highest level at which the takers stay within the budget; {@link Watts#UNLIMITED} if it covers them all. */
    public long levelFor(long budget) {
        if (total <= budget) {
            return Watts.UNLIMITED;
        }
        while (below > 0 && totalBelow + wants[below - 1] * (size - below) > budget) {
            totalBelow -= wants[--below];
        }
        while (totalBelow + wants[below] * (size - below) <= budget) {
            totalBelow += wants[below++];
        }
        return (budget - totalBelow) / (size - below);
    }

    /** What they take together at a level. */
    public long takenAt(long level) {
        return level == Watts.UNLIMITED ? total : level * slowedAt(level) + totalBelow;
    }

    /** How many want more than a level. */
    int slowedAt(long level) {
        while (below > 0 && wants[below - 1] > level) {
            totalBelow -= wants[--below];
        }
        while (below < size && wants[below] <= level) {
            totalBelow += wants[below++];
        }
        return size - below;
    }
}
