package dev.evac.producers.list;

import org.jspecify.annotations.Nullable;

/**
 * What a station's sessions are like. Each figure is null where it is not known.
 *
 * @param typicalKwh the median of the energies above zero, as {@code meanKwh} is their mean
 * @param chargingKw what a car draws on average while it charges
 */
public record MeasuredUse(
        @Nullable Double meanStayHours,
        @Nullable Double typicalKwh,
        @Nullable Double meanKwh,
        @Nullable Double chargingKw) {
    public static final MeasuredUse NONE = new MeasuredUse(null, null, null, null);
}
