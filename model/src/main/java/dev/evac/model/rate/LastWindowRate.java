package dev.evac.model.rate;

import dev.evac.model.state.ControlState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;

/** The paper's rate: the count in the last closed window, per hour. */
final class LastWindowRate implements RateEstimator {
    /** The smoothed rate moves this far towards the rate in each window. */
    private static final double PULL = 0.25;

    private long nextWindow;
    private double arrivals;
    private double smoothed;

    LastWindowRate(ControlState.Rate state) {
        nextWindow = state.nextWindow();
        arrivals = state.arrivals();
        smoothed = state.smoothedPerHour();
    }

    @Override
    public void close(long window, int count, long watchedMillis, boolean watching) {
        double before = smoothedPerHour(window);
        arrivals = count;
        nextWindow = window + 1;
        smoothed = before + PULL * (perHour(nextWindow) - before);
    }

    @Override
    public double perHour(long window) {
        return window == nextWindow ? arrivals * Times.WINDOWS_PER_HOUR : 0;
    }

    @Override
    public double smoothedPerHour(long window) {
        return window == nextWindow ? smoothed : smoothed * StrictMath.pow(1 - PULL, (double) (window - nextWindow));
    }

    @Override
    public ControlState.Rate state() {
        return new ControlState.Rate(nextWindow, arrivals, 0, smoothed, true);
    }

    @Override
    public void save(ZoneStore store, int station) {
        // All of this rate is in the station's own record.
    }
}
