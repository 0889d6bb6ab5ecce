package dev.evac.model.rate;

import dev.evac.model.state.ControlState;
import dev.evac.model.state.PatternState;
import dev.evac.model.state.WeekState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rate for stations at which one window holds too few arrivals to mean anything: a level that rests on about the
 * last {@code pooledArrivals}, times the station's weekly pattern.
 */
final class PooledRate implements RateEstimator {
    /** Until the pool has filled, up to this much time counts as watched and empty, so first arrivals raise no price. */
    private static final double CAUTION_HOURS = 24;

    private final int pooledArrivals;
    private final WeeklyPattern pattern;
    private long nextWindow;
    private double arrivals;
    private double hours;
    private boolean watching;

    PooledRate(int pooledArrivals, ControlState.Rate state, @Nullable WeekState week, @Nullable PatternState past) {
        this.pooledArrivals = pooledArrivals;
        nextWindow = state.nextWindow();
        arrivals = state.arrivals();
        hours = state.hours();
        watching = state.watching();
        pattern = new WeeklyPattern(pooledArrivals, nextWindow, week, past);
    }

    @Override
    public void close(long window, int count, long watchedMillis, boolean watchingNow) {
        hours = hoursBefore(window) + pattern.factor(window) * Times.toHours(watchedMillis);
        arrivals += count;
        if (arrivals > pooledArrivals) {
            hours *= pooledArrivals / arrivals;
            arrivals = pooledArrivals;
        }
        pattern.passQuiet(nextWindow, window, watching);
        pattern.add(window, count, watchedMillis);
        nextWindow = window + 1;
        watching = watchingNow;
    }

    @Override
    public double perHour(long window) {
        double watched = hoursBefore(window) + CAUTION_HOURS * (1 - arrivals / pooledArrivals);
        return watched == 0 ? 0 : pattern.factor(window) * arrivals / watched;
    }

    @Override
    public double smoothedPerHour(long window) {
        return perHour(window);
    }

    @Override
    public void recall(PatternState past) {
        pattern.recall(past);
        double all = Arrays.stream(past.arrivals()).sum();
        double watched = pattern.weightedPastHours();
        arrivals = watched == 0 ? 0 : Math.min(all, pooledArrivals);
        hours = arrivals == 0 ? watched : watched * arrivals / all;
    }

    @Override
    public ControlState.Rate state() {
        return new ControlState.Rate(nextWindow, arrivals, hours, 0, watching);
    }

    @Override
    public void save(ZoneStore store, int station) {
        pattern.save(store, station);
    }

    private double hoursBefore(long window) {
        return watching ? hours + pattern.weightedHours(nextWindow, window) : hours;
    }
}
