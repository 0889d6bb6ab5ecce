package dev.evac.model.chain;

import java.util.Arrays;

/** Solves a small dense chain by Grassmann, Taksar and Heyman's elimination. Diagonals are ignored. */
final class Elimination {
    private Elimination() {}

    /** Weights in proportion to the stationary probabilities, the largest being 1. */
    static double[] stationary(double[][] rates) {
        int size = rates.length;
        double[][] work = new double[size][];
        Arrays.setAll(work, state -> rates[state].clone());
        double[] leaving = eliminate(work, new double[size]);
        double[] weights = new double[size];
        weights[0] = 1;
        for (int state = 1; state < size; state++) {
            double inflow = 0;
            for (int from = 0; from < state; from++) {
                inflow += weights[from] * work[from][state];
            }
            if (inflow <= leaving[state]) {
                weights[state] = inflow / leaving[state];
            } else {
                double shrink = leaving[state] / inflow;
                for (int from = 0; from < state; from++) {
                    weights[from] *= shrink;
                }
                weights[state] = 1;
            }
        }
        return weights;
    }

    /**
     * The cost gathered from each state until {@code anchor} is reached. With a rare anchor that would be a small
     * difference of huge sums, so pass the likeliest state.
     */
    static double[] relativeValues(double[][] rates, double[] costRates, int anchor) {
        int size = rates.length;
        int[] order = new int[size];
        Arrays.setAll(order, place -> place <= anchor ? anchor - place : place);
        double[][] work = new double[size][size];
        double[] costs = new double[size];
        for (int from = 0; from < size; from++) {
            costs[from] = costRates[order[from]];
            for (int to = 0; to < size; to++) {
                work[from][to] = rates[order[from]][order[to]];
            }
        }
        double[] leaving = eliminate(work, costs);
        double[] values = new double[size];
        for (int state = 1; state < size; state++) {
            double value = costs[state] / leaving[state];
            for (int to = 0; to < state; to++) {
                value += work[state][to] * values[order[to]];
            }
            values[order[state]] = value;
        }
        return values;
    }

    /** Removes states from the last down. Each row is left as the chances of the next lower state visited. */
    private static double[] eliminate(double[][] work, double[] costs) {
        double[] leaving = new double[work.length];
        for (int state = work.length - 1; state > 0; state--) {
            double[] row = work[state];
            double sum = Double.MIN_NORMAL;
            for (int to = 0; to < state; to++) {
                sum += row[to];
            }
            leaving[state] = sum;
            for (int to = 0; to < state; to++) {
                row[to] /= sum;
            }
            for (int from = 0; from < state; from++) {
                double[] other = work[from];
                double through = other[state];
                costs[from] += through * (costs[state] / sum);
                for (int to = 0; to < state; to++) {
                    other[to] += through * row[to];
                }
            }
        }
        return leaving;
    }
}
