package dev.evac.model.power;

import dev.evac.model.api.Internal;
import dev.evac.model.time.Times;

/** The units of sharing: power in watts, and energy in millijoules, which are watts times milliseconds. */
@Internal
public final class Watts {
    /** More than any limit, and small enough to add to. */
    public static final long UNLIMITED = Long.MAX_VALUE / 4;

    private static final double PER_KW = 1000;
    private static final double MILLIJOULES_PER_KWH = PER_KW * Times.HOUR;

    private Watts() {}

    public static long of(double kw) {
        return Math.min(UNLIMITED, Math.round(kw * PER_KW));
    }

    public static double toKw(long watts) {
        return (double) watts / PER_KW;
    }

    public static long millijoules(double kwh) {
        return Math.round(kwh * MILLIJOULES_PER_KWH);
    }

    public static double toKwh(long millijoules) {
        return (double) millijoules / MILLIJOULES_PER_KWH;
    }

    /** A quotient rounded up: the milliseconds that energy takes at a power, or the power that gives it in time. */
    public static long divideUp(long millijoules, long by) {
        return -Math.floorDiv(-millijoules, by);
    }
}
