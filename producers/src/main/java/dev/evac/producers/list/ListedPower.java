package dev.evac.producers.list;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a list or a scenario says of the power behind a station. Each value is null where it is not given.
 *
 * @param connection stations that name the same one share it, and the four values that follow are then the connection's
 */
public record ListedPower(
        @Nullable String connection,
        @Nullable Double gridKw,
        @Nullable Double batteryKwh,
        @Nullable Double batteryKw,
        @Nullable Double otherLoadKw,
        @Nullable String feeder,
        @Nullable Double feederKw,
        @Nullable Double gridAmps,
        @Nullable Double feederAmps,
        @Nullable Double volts) {
    public static final ListedPower NONE = new ListedPower(null, null, null, null, null, null, null, null, null, null);

    /** The values that are given, by the names of their columns. */
    public Map<String, Object> byColumn() {
        Map<String, Object> values = new LinkedHashMap<>();
        Optional.ofNullable(connection).ifPresent(value -> values.put("connection", value));
        Optional.ofNullable(gridKw).ifPresent(value -> values.put("grid_kw", value));
        Optional.ofNullable(batteryKwh).ifPresent(value -> values.put("battery_kwh", value));
        Optional.ofNullable(batteryKw).ifPresent(value -> values.put("battery_kw", value));
        Optional.ofNullable(otherLoadKw).ifPresent(value -> values.put("other_load_kw", value));
        Optional.ofNullable(feeder).ifPresent(value -> values.put("feeder", value));
        Optional.ofNullable(feederKw).ifPresent(value -> values.put("feeder_kw", value));
        Optional.ofNullable(gridAmps).ifPresent(value -> values.put("grid_amps", value));
        Optional.ofNullable(feederAmps).ifPresent(value -> values.put("feeder_amps", value));
        Optional.ofNullable(volts).ifPresent(value -> values.put("volts", value));
        return values;
    }
}
