package dev.evac.planning.grid;

import dev.evac.planning.advice.PowerBounds;

/**
 * How the drivers of a connection, or of several, fared in one run.
 *
 * @param dcServed the served drivers who can be delayed; an AC car leaves on time
 * @param lateKwh what the delayed cars would have taken in their delay, at their station's usual power
 */
public record DriverCost(
        long tries,
        long blocked,
        long dcServed,
        double delayMinutes,
        double kwh,
        double undeliveredKwh,
        double lateKwh) {
    static final DriverCost NONE = new DriverCost(0, 0, 0, 0, 0, 0, 0);

    public DriverCost plus(DriverCost other) {
        return new DriverCost(
                tries + other.tries,
                blocked + other.blocked,
                dcServed + other.dcServed,
                delayMinutes + other.delayMinutes,
                kwh + other.kwh,
                undeliveredKwh + other.undeliveredKwh,
                lateKwh + other.lateKwh);
    }

    /** Of a served DC car; 0 with none. */
    public double meanDelayMinutes() {
        return delayMinutes / (double) Math.max(1, dcServed);
    }

    public double blocking() {
        return (double) blocked / (double) Math.max(1, tries);
    }

    /** The share of served cars' energy that they left without. */
    public double undelivered() {
        return undeliveredKwh == 0 ? 0 : undeliveredKwh / (kwh + undeliveredKwh);
    }

    /** The energy that is not sold for the limit, whether its driver was blocked or left short. */
    public double lostKwh(DriverCost unlimited) {
        return Math.max(0, unlimited.kwh - kwh);
    }

    /** One measure of a lack of power for AC and DC alike: the energy that drivers got late, or never. */
    public double lostOrLateKwh(DriverCost unlimited) {
        return lostKwh(unlimited) + Math.max(0, lateKwh - unlimited.lateKwh);
    }

    /** Whether all that the limit adds is within the bounds. */
    public boolean isWithin(PowerBounds bounds, DriverCost unlimited) {
        return meanDelayMinutes() - unlimited.meanDelayMinutes() <= bounds.delayMinutes()
                && blocking() - unlimited.blocking() <= bounds.blocking()
                && undelivered() - unlimited.undelivered() <= bounds.undelivered();
    }
}
