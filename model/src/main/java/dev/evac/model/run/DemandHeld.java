package dev.evac.model.run;

import dev.evac.model.demand.SyntheticDemand;
import java.util.OptionalDouble;

/** Finds the highest steady rate of new drivers at which a study's blocking stays within a target. */
public final class DemandHeld {
    private static final double PRECISION = 0.002;

    private DemandHeld() {}

    /**
     * Bisects on runs of the study's length. One seed gives the same drivers at every rate, closer together or
     * further apart, so blocking rises almost smoothly. Absent if even a trickle misses the target.
     */
    public static OptionalDouble find(Study study, SyntheticDemand demand, double target, long seed) {
        // No network serves more than all of its places can, so this rate is past the target.
        double high = study.network().stations().stream()
                        .mapToDouble(station ->
                                station.capacity().places() * station.service().leaveRatePerHour())
                        .sum()
                / (1 - target);
        double trickle = high * PRECISION;
        double low = 0;
        while (high - low > PRECISION * high && high > trickle) {
            double rate = (low + high) / 2;
            Summary summary =
                    study.withDemand(demand.steady(rate, demand.hours())).summarise(seed);
            if (summary.blocking().orElse(0) <= target) {
                low = rate;
            } else {
                high = rate;
            }
        }
        return low == 0 ? OptionalDouble.empty() : OptionalDouble.of(low);
    }
}
