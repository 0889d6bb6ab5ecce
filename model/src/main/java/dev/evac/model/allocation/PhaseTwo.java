package dev.evac.model.allocation;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Surface;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The paper's second phase: each station is cut to its limit, and its excess goes to those below theirs, in
 * proportion to 1 ÷ distance². Shares are rounded by largest remainders, since rounding up could exceed the budget.
 *
 * @param unplaced the slots that no station could take
 */
public record PhaseTwo(List<Integer> slots, int unplaced) {
    /** Givers go in the order of {@code loads}, which also decides ties. Every station needs a position. */
    public static PhaseTwo of(Surface surface, List<Load> loads, int[] phaseOne) {
        List<Spot> spots = loads.stream()
                .map(load -> surface.spot(requireNonNull(load.station().position())))
                .toList();
        return of(spots, loads.stream().mapToInt(Load::limit).toArray(), phaseOne);
    }

    /** The same for any unit of power, and anything that has a position and a limit. */
    @Internal
    public static PhaseTwo of(List<Spot> spots, int[] limits, int[] phaseOne) {
        int[] slots = new int[limits.length];
        Arrays.setAll(slots, station -> Math.min(phaseOne[station], limits[station]));
        int unplaced = 0;
        for (int giver = 0; giver < slots.length; giver++) {
            int excess = Math.max(0, phaseOne[giver] - limits[giver]);
            while (excess > 0) {
                double[] weights = weights(spots.get(giver), spots, station -> slots[station] < limits[station]);
                if (Arrays.stream(weights).sum() == 0) {
                    break;
                }
                int[] shares = largestRemainders(weights, excess);
                for (int taker = 0; taker < slots.length; taker++) {
                    int taken = Math.min(shares[taker], limits[taker] - slots[taker]);
                    slots[taker] += taken;
                    excess -= taken;
                }
            }
            unplaced += excess;
        }
        return new PhaseTwo(Arrays.stream(slots).boxed().toList(), unplaced);
    }

    private static double[] weights(Spot giver, List<Spot> spots, IntPredicate hasRoom) {
        double[] weights = new double[spots.size()];
        Arrays.setAll(weights, station -> hasRoom.test(station) ? 1 / giver.squareMilesTo(spots.get(station)) : 0);
        if (Arrays.stream(weights).anyMatch(Double::isInfinite)) {
            Arrays.setAll(weights, station -> Double.isInfinite(weights[station]) ? 1 : 0);
        }
        return weights;
    }

    private static int[] largestRemainders(double[] weights, int total) {
        double sum = Arrays.stream(weights).sum();
        int[] shares = new int[weights.length];
        Arrays.setAll(shares, station -> (int) (total * weights[station] / sum));
        IntStream.range(0, weights.length)
                .filter(station -> weights[station] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(station -> shares[station] - total * weights[station] / sum))
                .limit(total - Arrays.stream(shares).sum())
                .toList()
                .forEach(station -> shares[station]++);
        return shares;
    }
}
