package dev.evac.planning.backtest;

import dev.evac.model.census.Observed;
import dev.evac.model.time.Times;

/**
 * A week of one station, with the load at which the chain gives its measured time full.
 *
 * <p>The load is calibrated, not counted. The chain has no queue and takes drivers as independent, so with counted
 * drivers it is too empty where they wait, and wrong either way where a fleet parks.
 *
 * @param length its time in service, in weeks
 */
record FittedWeek(double length, double timeFull, PlacesInService places, double load) {

    static FittedWeek of(Observed week, PlacesInService places, double meanStayHours) {
        double timeFull = week.timeFull().orElseThrow();
        // Never being full says little of the load, which still matters if places are taken away.
        double load = timeFull == 0 ? week.sessions() * meanStayHours / places.hours() : places.loadAt(timeFull);
        return new FittedWeek(week.serviceHours() / Times.HOURS_PER_WEEK, timeFull, places, load);
    }

    /** What its time full would have been with these places. The chain gives only the difference that they make. */
    double timeFullWith(PlacesInService other) {
        return Math.max(0, Math.min(1, timeFull + (other.timeFull(load) - places.timeFull(load))));
    }
}
