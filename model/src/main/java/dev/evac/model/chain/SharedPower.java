package dev.evac.model.chain;

/**
 * The power of a station whose cars share it, in cars of mean power.
 *
 * <p>With no battery the chain is exact. A battery is an approximation: it adds its power for the share of the time in
 * which it is not empty. It is empty while the energy asked for, beyond what the grid gives, is more than it holds.
 * That has about the chance that the backlog of one server at this load is so long.
 *
 * @param sessionsStored the battery's energy, in mean sessions
 */
record SharedPower(double fromGrid, double fromBattery, double sessionsStored) {
    /** Keeps the chain solvable for a station that the grid gives nothing. */
    private static final double LEAST = 1e-6;

    SharedPower {
        fromGrid = Math.max(LEAST, fromGrid);
    }

    /** {@code load} is the cars that would be there with no limit of any kind. */
    double at(double load) {
        double slack = Math.max(0, 1 - load / fromGrid);
        return fromBattery == 0 ? fromGrid : fromGrid + fromBattery * (1 - StrictMath.exp(-slack * sessionsStored));
    }
}
