package dev.evac.model.allocation;

import dev.evac.model.api.Internal;
import java.util.List;
import java.util.stream.DoubleStream;

/** The paper's first phase: the slots that give the least blocking in all, whatever the stations' own limits. */
public final class PhaseOne {
    /** A station that blocks less than this gets no further slot (the paper's δ_min). */
    public static final double GOOD_ENOUGH = 0.0001;

    /** What is summed over the stations. */
    public enum Weights {
        /** Blocked tries. */
        DEMAND,
        /** Blocking, as in the paper. This can starve an overloaded station, where one slot changes little. */
        EQUAL
    }

    private PhaseOne() {}

    /** The slots of each station, in the order of {@code loads}, which decides ties. */
    public static int[] allocate(List<Load> loads, int budget, Weights weights) {
        int most = budget - loads.size() + 1;
        return Knapsack.solve(
                loads.stream().map(load -> costs(load, most, weights)).toList(), budget);
    }

    /** The same for any unit of power. Each taker has its cost with one unit, with two, and so on as far as it may go. */
    @Internal
    public static int[] allocate(List<double[]> costs, int budget) {
        return Knapsack.solve(costs, budget);
    }

    private static double[] costs(Load load, int most, Weights weights) {
        DoubleStream.Builder costs = DoubleStream.builder();
        double blocking = 1;
        for (int slots = 1; slots <= Math.min(most, load.mostSlots()) && blocking >= GOOD_ENOUGH; slots++) {
            blocking = load.blocking(load.station().capacity().withSlots(slots));
            costs.add(weights == Weights.DEMAND ? load.ratePerHour() * blocking : blocking);
        }
        return costs.build().toArray();
    }
}
