package dev.evac.model.chain;

import java.util.Arrays;

/**
 * The chain watched only while {@code busy = S}, which leaves one state for each battery level.
 *
 * <p>From there it makes two kinds of excursion. One goes down, among idle slots, and comes back with charges
 * gained. One goes up, onto the battery, and comes back with charges spent. How many are gained or spent does not
 * depend on the level until the battery is full or empty, so each kind is followed once.
 */
final class ReducedChain {
    private final Shape shape;
    private final double rate;
    private final int levels;
    private final double[][] jumps;

    /** For each hour at a level, the hours that follow on the battery, and the hours full (that one included). */
    private final double[] batteryHours;

    private final double[] fullHours;
    private final double erlangB;
    private final double[] weights;

    ReducedChain(Shape shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        levels = shape.storage() + 1;
        jumps = new double[levels][levels];
        batteryHours = new double[levels];
        fullHours = new double[levels];
        fullHours[0] = 1;
        erlangB = shape.erlangB(rate);
        addIdleExcursions();
        addBatteryExcursions();
        weights = Elimination.stationary(jumps);
    }

    double blocking() {
        return Math.min(1, erlangB * blockingOverErlangB());
    }

    /** This ratio keeps its digits even where both of its parts underflow. */
    double blockingOverErlangB() {
        double full = 0;
        double all = 0;
        for (int level = 0; level < levels; level++) {
            full += weights[level] * fullHours[level];
            all += weights[level] * (1 + erlangB * batteryHours[level]);
        }
        return full / all;
    }

    /** The relative value of each level, in drivers blocked. */
    double[] values() {
        double ratio = blockingOverErlangB();
        double[] excess = new double[levels];
        int likeliest = 0;
        for (int level = 0; level < levels; level++) {
            excess[level] = rate * (fullHours[level] - ratio * (1 + erlangB * batteryHours[level]));
            if (weights[level] > weights[likeliest]) {
                likeliest = level;
            }
        }
        return Elimination.relativeValues(jumps, excess, likeliest);
    }

    private void addIdleExcursions() {
        int slots = shape.slots();
        int storage = shape.storage();
        double startRate = slots * shape.leaveRate();
        IdleLayer layer = new IdleLayer(shape, rate);
        double[] flow = new double[slots];
        flow[slots - 1] = 1;
        for (int gained = 0; gained < storage; gained++) {
            layer.toHours(flow);
            double comesBack = rate * flow[slots - 1];
            for (int level = 0; level + gained < storage; level++) {
                jumps[level][level + gained] += startRate * comesBack;
            }
            double gainsMore = 0;
            for (int busy = 0; busy < slots; busy++) {
                flow[busy] *= layer.refillRate(busy);
                gainsMore += flow[busy];
            }
            jumps[storage - gained - 1][storage] += startRate * gainsMore;
        }
    }

    private void addBatteryExcursions() {
        int extra = shape.places() - shape.slots();
        double[] entering = new double[extra + 2];
        double[] hours = new double[extra + 2];
        double[] stays = new double[extra + 1];
        Arrays.setAll(stays, over -> 1 / (leaveRate(over) + (over < extra ? rate : 0)));
        entering[1] = rate;
        double hoursSoFar = 0;
        double fullSoFar = 0;
        for (int spent = 1; spent < levels; spent++) {
            // An excursion from this very level has now emptied the battery, and is full until it is back.
            int reach = Math.min(extra, spent);
            double above = 0;
            double emptyHours = 0;
            for (int over = reach; over >= 1; over--) {
                above += entering[over];
                emptyHours += above / leaveRate(over);
            }
            jumps[spent][0] += above;
            batteryHours[spent] = hoursSoFar + emptyHours;
            fullHours[spent] = fullSoFar + emptyHours;

            for (int over = reach; over >= 1; over--) {
                hours[over] = (entering[over] + leaveRate(over + 1) * hours[over + 1]) * stays[over];
                hoursSoFar += hours[over];
            }
            fullSoFar += hours[extra];
            for (int level = spent + 1; level < levels; level++) {
                jumps[level][level - spent] += leaveRate(1) * hours[1];
            }
            for (int over = 1; over <= extra; over++) {
                entering[over] = rate * hours[over - 1];
            }
        }
    }

    private double leaveRate(int over) {
        return (shape.slots() + over) * shape.leaveRate();
    }
}
