package dev.evac.producers.list;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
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

    /** With the limit and battery of {@code after}. A limit in amperes grows as that in kW has since {@code before}. */
    public ListedPower resized(GridConnection before, GridConnection after) {
        SiteBattery battery = after.battery();
        return new ListedPower(
                connection,
                after.limitKw(),
                battery == null ? null : Double.valueOf(battery.kwh()),
                battery == null ? null : Double.valueOf(battery.kw()),
                otherLoadKw,
                feeder,
                feederKw,
                gridAmps == null
                        ? null
                        : Double.valueOf(gridAmps * requireNonNull(after.limitKw()) / requireNonNull(before.limitKw())),
                feederAmps,
                volts);
    }

    /** The same for the feeder's limit. */
    public ListedPower withFeederKw(double before, double after) {
        return new ListedPower(
                connection,
                gridKw,
                batteryKwh,
                batteryKw,
                otherLoadKw,
                feeder,
                after,
                gridAmps,
                feederAmps == null ? null : Double.valueOf(feederAmps * after / before),
                volts);
    }
}
