package dev.evac.model.zoning;

import dev.evac.model.network.Spot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the nearest of many spots with a k-d tree. Ties go to the earliest in the list. */
public final class SpotTree {
    private static final int LEAF = 8;

    private final Spot[] spots;

    /** Each range of more than a leaf has its median in the middle, split along that entry's axis. */
    private final int[] order;

    private final int[] axes;

    public SpotTree(List<Spot> spots) {
        this.spots = spots.toArray(Spot[]::new);
        axes = new int[spots.size()];
        List<Integer> sorted =
                IntStream.range(0, spots.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        build(sorted, 0, sorted.size());
        order = sorted.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The index of the nearest spot, or -1 if there is none. */
    public int nearest(Spot to) {
        return search(to, 0, order.length, -1);
    }

    static int widestAxis(List<Spot> spots) {
        int widest = 0;
        double most = -1;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (Spot spot : spots) {
                low = Math.min(low, spot.on(axis));
                high = Math.max(high, spot.on(axis));
            }
            if (high - low > most) {
                most = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    private void build(List<Integer> sorted, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        List<Integer> range = sorted.subList(from, to);
        int axis = widestAxis(range.stream().map(index -> spots[index]).toList());
        range.sort(Comparator.comparingDouble(index -> spots[index].on(axis)));
        int middle = (from + to) >>> 1;
        axes[middle] = axis;
        build(sorted, from, middle);
        build(sorted, middle + 1, to);
    }

    private int search(Spot target, int from, int to, int bestSoFar) {
        int best = bestSoFar;
        if (to - from <= LEAF) {
            for (int at = from; at < to; at++) {
                best = nearer(target, best, order[at]);
            }
            return best;
        }
        int middle = (from + to) >>> 1;
        double offset = target.on(axes[middle]) - spots[order[middle]].on(axes[middle]);
        best = offset < 0 ? search(target, from, middle, best) : search(target, middle + 1, to, best);
        if (best < 0 || offset * offset <= target.squareMilesTo(spots[best])) {
            best = nearer(target, best, order[middle]);
            best = offset < 0 ? search(target, middle + 1, to, best) : search(target, from, middle, best);
        }
        return best;
    }

    private int nearer(Spot target, int best, int other) {
        if (best < 0) {
            return other;
        }
        double difference = target.squareMilesTo(spots[other]) - target.squareMilesTo(spots[best]);
        return difference < 0 || (difference == 0 && other < best) ? other : best;
    }
}
