package dev.evac.model.network;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * How fast a station works.
 *
 * @param leaveRatePerHour one over the mean stay in hours (the paper's μ)
 * @param refillRatePerHour charges that one idle slot puts into the battery in an hour (ν)
 * @param typicalKwh the energy of a session whose own is not known, or null where that is not known either
 * @param chargerKw the power of one place, where known
 * @param meanKwh the mean energy of a session; null where it is the typical one
 */
public record Service(
        double leaveRatePerHour,
        double refillRatePerHour,
        @Nullable Double typicalKwh,
        @Nullable Double chargerKw,
        @Nullable Double meanKwh) {
    /** A real slot stores a little less than it could deliver. */
    public static final double REFILL_PER_LEAVE_RATE = 0.9;

    private static final double SLOWEST = 1e-5;
    private static final double FASTEST = 1e5;

    public Service {
        Require.between("mu", leaveRatePerHour, SLOWEST, FASTEST);
        Require.between("nu", refillRatePerHour, SLOWEST / 2, FASTEST);
        if (typicalKwh != null) {
            Require.positive("kwh", typicalKwh, 1e6);
        }
        if (chargerKw != null) {
            Require.positive("kw", chargerKw, 1e6);
        }
        if (meanKwh != null) {
            Require.positive("mean_kwh", meanKwh, 1e6);
        }
    }

    public Service(
            double leaveRatePerHour,
            double refillRatePerHour,
            @Nullable Double typicalKwh,
            @Nullable Double chargerKw) {
        this(leaveRatePerHour, refillRatePerHour, typicalKwh, chargerKw, null);
    }

    public static Service of(double leaveRatePerHour, double refillRatePerHour) {
        return new Service(leaveRatePerHour, refillRatePerHour, null, null);
    }

    /** The mean energy of a session, at a station that has a typical one. */
    public double sessionKwh() {
        return requireNonNull(meanKwh == null ? typicalKwh : meanKwh, "the station has no kwh");
    }

    /** What a car draws on average over its whole stay, at a station that has a typical energy. */
    public double meanKw() {
        return sessionKwh() * leaveRatePerHour;
    }
}
