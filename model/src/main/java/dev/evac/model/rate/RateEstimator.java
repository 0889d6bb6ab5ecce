package dev.evac.model.rate;

import dev.evac.model.api.Internal;
import dev.evac.model.state.ControlState;
import dev.evac.model.state.PatternState;
import dev.evac.model.state.WeekState;
import dev.evac.model.state.ZoneStore;
import org.jspecify.annotations.Nullable;

/** A station's rate (the paper's λ̃). Windows are numbered from the epoch. */
public sealed interface RateEstimator permits LastWindowRate, PooledRate {
    /** A new estimator, for a station listed in {@code window}. */
    static RateEstimator start(int pooledArrivals, long window) {
        return restore(pooledArrivals, new ControlState.Rate(window, 0, 0, 0, false), null, null);
    }

    static RateEstimator restore(
            int pooledArrivals, ControlState.Rate rate, @Nullable WeekState week, @Nullable PatternState pattern) {
        return pooledArrivals == 0 ? new LastWindowRate(rate) : new PooledRate(pooledArrivals, rate, week, pattern);
    }

    /**
     * Takes in a window in which something happened.
     *
     * @param watchedMillis the part of it in which an arrival would have been seen
     * @param watching whether one would be seen from its end on
     */
    void close(long window, int arrivals, long watchedMillis, boolean watching);

    /** The rate that holds during {@code window}, which is after every closed one. */
    double perHour(long window);

    /** A steadier rate, for looking ahead. */
    double smoothedPerHour(long window);

    /** Starts again from the arrivals of past weeks. A rate that has no memory of weeks ignores them. */
    @Internal
    default void recall(PatternState past) {}

    ControlState.Rate state();

    /** Writes whatever else has changed, in records of its own. */
    void save(ZoneStore store, int station);
}
