package dev.evac.model.balance;

import dev.evac.model.network.Wiring;
import dev.evac.model.power.Watts;
import org.jspecify.annotations.Nullable;

/** Power in all, and current on each phase. Either may be {@link Watts#UNLIMITED}. */
record Amount(long watts, long milliamps) {
    static final Amount NONE = new Amount(0, 0);

    static Amount ofLimits(@Nullable Double kw, @Nullable Double amps) {
        return new Amount(kw == null ? Watts.UNLIMITED : Watts.of(kw), amps == null ? Watts.UNLIMITED : Watts.of(amps));
    }

    /** A load that is spread evenly over the phases. */
    static Amount balanced(long watts, double volts) {
        return new Amount(watts, (long) Math.ceil(1000.0 * (double) watts / (Wiring.LINES * volts)));
    }

    /** In kW or amperes; null for no limit. */
    static @Nullable Double inUnits(long thousandths) {
        return isFinite(thousandths) ? Double.valueOf(Watts.toKw(thousandths)) : null;
    }

    /** No limit stays none, whatever load is taken from it. */
    static boolean isFinite(long amount) {
        return amount < Watts.UNLIMITED / 2;
    }

    Amount plus(Amount other) {
        return new Amount(watts + other.watts, milliamps + other.milliamps);
    }

    Amount minus(Amount other) {
        return new Amount(watts - other.watts, milliamps - other.milliamps);
    }

    Amount min(Amount other) {
        return new Amount(Math.min(watts, other.watts), Math.min(milliamps, other.milliamps));
    }
}
