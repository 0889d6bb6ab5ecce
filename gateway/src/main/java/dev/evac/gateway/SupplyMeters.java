package dev.evac.gateway;

import dev.evac.gateway.link.PowerRows;
import dev.evac.model.row.SupplyStatus;
import dev.evac.schemas.avro.SchemaNames;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The meters of each connection and feeder. A limit that is not set has no series, since 0 is a limit too. */
final class SupplyMeters {
    private static final String OVER_SECONDS = "over.seconds";

    private record Measure(String name, String description, Function<SupplyStatus, @Nullable Number> value) {}

    private record Series(Measure measure, Tags tags) {}

    private final MeterRegistry meters;
    private final PowerRows rows;
    private final List<Measure> measures;
    private Map<Series, Meter> registered = new HashMap<>();

    SupplyMeters(MeterRegistry meters, PowerRows rows, LongSupplier now) {
        this.meters = meters;
        this.rows = rows;
        measures = List.of(
                new Measure("load.kw", "The load, with other load", SupplyStatus::loadKw),
                new Measure("limit.kw", "The limit in force", SupplyStatus::limitKw),
                new Measure("load.amps", "The load on the busiest phase", SupplyStatus::loadAmps),
                new Measure("limit.amps", "The limit in force on each phase", SupplyStatus::limitAmps),
                new Measure("counted.kw", "The most that may be drawn", SupplyStatus::countedKw),
                new Measure("over", "1 during a breach", status -> status.overSince() == null ? 0 : 1),
                new Measure(OVER_SECONDS, "Time in all breaches so far", SupplyStatus::overSeconds),
                new Measure(
                        "exhausted",
                        "1 if nothing is left for chargers that obey",
                        status -> status.exhausted() ? 1 : 0),
                new Measure(
                        "alerts",
                        "Places with an alert",
                        status -> status.places().stream()
                                .filter(place -> place.alert() != null)
                                .count()),
                new Measure(
                        "stale",
                        "1 if these figures are not being renewed",
                        status -> now.getAsLong() > status.validUntil() ? 1 : 0));
    }

    /** Follows supplies and limits as they come and go. */
    void refresh() {
        Map<Series, Meter> wanted = new HashMap<>();
        rows.supplies().forEach(status -> {
            Tags tags = Tags.of("level", SchemaNames.symbol(status.level()), "name", status.name());
            for (Measure measure : measures) {
                if (measure.value().apply(status) != null) {
                    Series series = new Series(measure, tags);
                    Meter known = registered.remove(series);
                    wanted.put(series, known != null ? known : register(series, status));
                }
            }
        });
        registered.values().forEach(meters::remove);
        registered = wanted;
    }

    private Meter register(Series series, SupplyStatus first) {
        Measure measure = series.measure();
        ToDoubleFunction<PowerRows> value = newest -> {
            Number number = measure.value()
                    .apply(Objects.requireNonNullElse(newest.supply(first.level(), first.name()), first));
            return number == null ? Double.NaN : number.doubleValue();
        };
        String name = "evac.supply." + measure.name();
        return measure.name().equals(OVER_SECONDS)
                ? FunctionCounter.builder(name, rows, value)
                        .description(measure.description())
                        .tags(series.tags())
                        .register(meters)
                : Gauge.builder(name, rows, value)
                        .description(measure.description())
                        .tags(series.tags())
                        .register(meters);
    }
}
