package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.network.LimitChange;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection or a feeder of a live power tree.
 *
 * @param changes in force or to come
 * @param toldAt the time of the newest {@code grid_limit} with no period; null before the first
 * @param reportIds those of the last such reports of any kind
 */
@Internal
public record SupplyState(
        SupplyLevel level,
        TreePlan.Node plan,
        List<LimitChange> changes,
        @Nullable Long toldAt,
        List<String> reportIds,
        @Nullable OtherLoad otherLoad,
        @Nullable BatteryLevel battery,
        List<HeardCars> stations,
        LoadHistory history)
        implements StateRecord {

    /**
     * The newest reading of other load, and the highest of the last minute or so.
     *
     * @param byPhase whether the currents were read, and not worked out as if the load were balanced
     */
    public record OtherLoad(
            long watts,
            long milliamps,
            boolean byPhase,
            long readAt,
            long peakWatts,
            long peakMilliamps,
            long peakAt) {}

    /** What the battery was reported to hold. */
    public record BatteryLevel(double kwh, long readAt) {}

    /** The last word from a station's zone. */
    public record HeardCars(String station, long postedAt, int digest) {}

    /**
     * The load since the last look, the sums of the open window, and the breach that is under way.
     *
     * @param last null before the first look
     */
    public record LoadHistory(
            @Nullable Load last,
            @Nullable WindowSums sums,
            @Nullable OpenBreach breach,
            long overMillis) {}

    /**
     * What a connection or a feeder draws at one moment, beside its limits.
     *
     * @param milliamps on the busiest phase
     * @param batteryWatts what a battery is taken to cover
     * @param slowed whether a car has less than it wants
     */
    public record Load(
            long carsWatts,
            long otherWatts,
            long batteryWatts,
            long milliamps,
            long limitWatts,
            long limitMilliamps,
            boolean metered,
            boolean slowed) {
        public long watts() {
            return carsWatts + otherWatts - batteryWatts;
        }
    }

    /** {@code millis} is the time that the sums cover. */
    public record WindowSums(
            long millis,
            long carsMillijoules,
            long otherMillijoules,
            long batteryMillijoules,
            long highestWatts,
            long lowestLimitWatts,
            long slowedMillis) {}

    /** The limits are those at its start. */
    public record OpenBreach(
            long startedAt,
            long limitWatts,
            long limitMilliamps,
            long highestWatts,
            long highestMilliamps,
            String cause,
            boolean metered) {}
}
