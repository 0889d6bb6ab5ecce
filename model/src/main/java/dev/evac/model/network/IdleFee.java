package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a car pays for staying on once it has charged. Parts of a minute count by the second.
 *
 * @param graceMinutes are free, from the end of charging
 * @param onlyWhenFull whether the fee stands still while the station has room
 * @param cap the most for one session; null for no limit
 */
@Internal
public record IdleFee(
        double perMinute,
        double graceMinutes,
        boolean onlyWhenFull,
        @Nullable Double cap) {
    public IdleFee {
        Require.positive("per_minute", perMinute, ChargingTariff.MOST_AMOUNT);
        Require.between("grace_minutes", graceMinutes, 0, OpeningHours.MINUTES_PER_WEEK);
        if (cap != null) {
            Require.positive("cap", cap, ChargingTariff.MOST_AMOUNT);
        }
    }

    public long graceMillis() {
        return Math.round(graceMinutes * (double) Times.MINUTE);
    }

    /** Whether some stay costs more under this one than under another, which is null for no fee. */
    public boolean isStricterThan(@Nullable IdleFee other) {
        return other == null
                || perMinute > other.perMinute
                || graceMinutes < other.graceMinutes
                || (other.onlyWhenFull && !onlyWhenFull)
                || (other.cap != null && (cap == null || cap > other.cap));
    }
}
