package dev.evac.model.allocation;

import dev.evac.model.fault.BadInputException;
import java.util.List;

/** Gives every station at least one slot, within a budget, at the least total cost. Costs need not be convex. */
final class Knapsack {
    /** The table of choices has this many entries at most, which is 400 MB. */
    private static final long MOST_ENTRIES = 200_000_000;

    private Knapsack() {}

    /**
     * Each station's slots. Of equally good answers, it is the one that favours the earlier stations.
     *
     * @param costs for each station, the cost of one slot, of two, and so on as far as it may go
     */
    static int[] solve(List<double[]> costs, int budget) {
        int count = costs.size();
        if (budget < count) {
            throw new BadInputException("The grid's " + budget + " slots are fewer than the " + count
                    + " stations, and each needs one. Allow more.");
        }
        int spare = (int) Math.min(
                budget - count,
                costs.stream().mapToLong(cost -> cost.length - 1).sum());
        if ((spare + 1L) * count > MOST_ENTRIES) {
            throw new BadInputException("Stations times spare slots must be at most 200 million, and is "
                    + (long) spare * count + ". Plan one region at a time.");
        }
        short[][] choice = new short[count][spare + 1];
        double[] rest = new double[spare + 1];
        for (int station = count - 1; station >= 0; station--) {
            double[] cost = costs.get(station);
            for (int left = spare; left >= 0; left--) {
                double least = Double.POSITIVE_INFINITY;
                for (int extra = Math.min(left, cost.length - 1); extra >= 0; extra--) {
                    double total = cost[extra] + rest[left - extra];
                    // The slack keeps rounding from deciding a tie.
                    if (total + 1e-13 * Math.abs(total) < least) {
                        least = total;
                        choice[station][left] = (short) extra;
                    }
                }
                rest[left] = least;
            }
        }
        int[] slots = new int[count];
        for (int station = 0; station < count; station++) {
            slots[station] = 1 + choice[station][spare];
            spare -= choice[station][spare];
        }
        return slots;
    }
}
