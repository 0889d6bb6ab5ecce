package dev.evac.model.zoning;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Spot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the nearest of many spots with a k-d tree. Ties go to the earliest in the list. */
public final class SpotTree {
    /** Is shown the spots about a target, roughly the closest first. */
    @Internal
    public interface Visitor {
        /** Whether a spot this far off could still matter. Once that is false, it must be for any further off. */
        boolean reaches(double squareMiles);

        void visit(int index, double squareMiles);
    }

    private static final int LEAF = 8;

    private final Spot[] spots;

    /** Each range of more than a leaf has its median in the middle, split along that entry's axis. */
    private final int[] order;

    private final int[] axes;

    /** The coordinate at which each such range is split, so that the way down touches no spot. */
    private final double[] splits;

    public SpotTree(List<Spot> spots) {
        this.spots = spots.toArray(Spot[]::new);
        axes = new int[spots.size()];
        splits = new double[spots.size()];
        List<Integer> sorted =
                IntStream.range(0, spots.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        build(sorted, 0, sorted.size());
        order = sorted.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The index of the nearest spot, or -1 if there is none. */
    public int nearest(Spot to) {
        Nearest nearest = new Nearest();
        visit(to, nearest);
        return nearest.best;
    }

    /** Shows the visitor every spot that it reaches, and some more. */
    @Internal
    public void visit(Spot target, Visitor visitor) {
        visit(target, visitor, 0, order.length);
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
        splits[middle] = spots[sorted.get(middle)].on(axis);
        build(sorted, from, middle);
        build(sorted, middle + 1, to);
    }

    private void visit(Spot target, Visitor visitor, int from, int to) {
        if (to - from <= LEAF) {
            for (int at = from; at < to; at++) {
                visitor.visit(order[at], target.squareMilesTo(spots[order[at]]));
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double offset = target.on(axes[middle]) - splits[middle];
        boolean before = offset < 0;
        visit(target, visitor, before ? from : middle + 1, before ? middle : to);
        if (visitor.reaches(offset * offset)) {
            visitor.visit(order[middle], target.squareMilesTo(spots[order[middle]]));
            visit(target, visitor, before ? middle + 1 : from, before ? to : middle);
        }
    }

    private static final class Nearest implements Visitor {
        private int best = -1;
        private double least = Double.POSITIVE_INFINITY;

        @Override
        public boolean reaches(double squareMiles) {
            return squareMiles <= least;
        }

        @Override
        public void visit(int index, double squareMiles) {
            if (squareMiles < least || (squareMiles == least && index < best)) {
                least = squareMiles;
                best = index;
            }
        }
    }
}
