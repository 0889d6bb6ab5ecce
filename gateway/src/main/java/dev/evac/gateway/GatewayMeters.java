package dev.evac.gateway;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpp.OcppEndpoint;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.spool.Spool;
import dev.evac.model.row.StationStatus;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The gauges of a gateway and of each station. Counters are kept where their events happen. */
final class GatewayMeters {
    private final Dispatcher dispatcher;
    private final Map<MultiGauge, ToDoubleFunction<StationStatus>> byStation = new LinkedHashMap<>();
    private final PrometheusMeterRegistry meters;
    private final SupplyMeters supplies;
    private Set<String> measured = Set.of();

    GatewayMeters(
            PrometheusMeterRegistry meters, Dispatcher dispatcher, OcppEndpoint ocpp, Spool spool, long spoolLimit) {
        this.dispatcher = dispatcher;
        this.meters = meters;
        supplies = new SupplyMeters(meters, dispatcher.rowCache().power(), dispatcher::now);
        gauge("evac.ready", "1 while every station's price is being renewed", () -> dispatcher.isReady() ? 1 : 0);
        gauge("evac.prices.age.seconds", "Time since the least recent renewal of a price", this::oldestPrice);
        gauge(
                "evac.chargers.listed",
                "Chargers in the station list",
                () -> dispatcher.roster().chargers());
        gauge("evac.chargers.connected", "OCPP connections to this gateway", ocpp::connected);
        gauge("evac.spool.bytes", "Reports that wait on disk for Kafka", spool::bytes);
        gauge("evac.spool.limit.bytes", "The most that the spool holds", () -> spoolLimit);
        station("price", "The posted price", status -> isCurrent(status) ? status.price() : status.normalPrice());
        station("normal.price", "The price without congestion", StationStatus::normalPrice);
        station("shadow.price", "The price if pricing were on", StationStatus::shadowPrice);
        station(
                "stale",
                "1 if telemetry or the pipeline is stale",
                status -> status.stale() || !isCurrent(status) ? 1 : 0);
        station("target", "The share of tries that may be blocked", status -> {
            RosterEntry entry = dispatcher.roster().station(status.station());
            return entry == null ? Double.NaN : entry.station().terms().target();
        });
        station("places", "Places in service", StationStatus::places);
        station("free", "Free places", StationStatus::free);
        station(
                "silent.chargers",
                "Chargers that have missed their heartbeats",
                status -> status.silentChargers().size());
        station("served", "Sessions since the station was listed", status -> (double) status.served());
        station("blocked", "Drivers reported as blocked since the station was listed", status ->
                (double) status.blocked());
        // A series that is there from the start lets an alert see its first increase.
        meters.counter("evac.rejects", "reason", "bad_value");
        meters.counter("evac.quotes", "result", "stale");
        meters.counter("evac.gateway.refused", "source", "ocpp", "reason", "spool_full");
    }

    /** The text for Prometheus. The series follow the station list only here, so they cost nothing between scrapes. */
    synchronized String scrape() {
        supplies.refresh();
        followStations();
        return meters.scrape();
    }

    private void followStations() {
        List<StationStatus> listed = listed().toList();
        Set<String> stations = listed.stream().map(StationStatus::station).collect(Collectors.toSet());
        // A gauge reads its own value, and to register those of a large network takes most of a second.
        if (stations.equals(measured)) {
            return;
        }
        measured = stations;
        byStation.forEach((gauge, value) -> gauge.register(listed.stream()
                .<MultiGauge.Row<?>>map(first -> MultiGauge.Row.of(
                        Tags.of("zone", first.zone(), "station", first.station()),
                        () -> value.applyAsDouble(
                                Objects.requireNonNullElse(dispatcher.rowCache().status(first.station()), first))))
                .toList()));
    }

    private Stream<StationStatus> listed() {
        return dispatcher.rowCache().statuses().stream()
                .filter(status -> dispatcher.roster().station(status.station()) != null);
    }

    private boolean isCurrent(StationStatus status) {
        return dispatcher.rowCache().isCurrent(status.station());
    }

    private double oldestPrice() {
        return listed().mapToDouble(status -> Times.toSeconds(dispatcher.now() - status.postedAt()))
                .max()
                .orElse(Double.NaN);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(meters);
    }

    private void station(String name, String description, ToDoubleFunction<StationStatus> value) {
        byStation.put(
                MultiGauge.builder("evac.station." + name)
                        .description(description)
                        .register(meters),
                value);
    }
}
