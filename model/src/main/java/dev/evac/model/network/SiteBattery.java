package dev.evac.model.network;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * A battery behind a connection. It covers demand above the limit, and refills from what is spare.
 *
 * @param kwh what it can give when it is full
 * @param kw the most that it gives or takes
 * @param efficiency the share of what it takes that it gives back
 */
public record SiteBattery(double kwh, double kw, double efficiency) {
    public static final double USUAL_EFFICIENCY = 0.9;

    /** A battery whose power is not given is taken to empty in this time. */
    public static final double USUAL_HOURS = 2;

    /** No battery empties faster. Power that would is a mix-up of columns or units, which readers refuse. */
    public static final double FEWEST_HOURS = 0.1;

    public SiteBattery {
        Require.positive("battery_kwh", kwh, GridConnection.MOST_KW);
        Require.positive("battery_kw", kw, GridConnection.MOST_KW);
        Require.between("efficiency", efficiency, 0.1, 1);
    }

    /** With the usual efficiency, and the usual power if {@code kw} is null. */
    public static SiteBattery of(double kwh, @Nullable Double kw) {
        return new SiteBattery(kwh, kw == null ? kwh / USUAL_HOURS : kw, USUAL_EFFICIENCY);
    }
}
