package dev.evac.runtime.live;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import java.util.Map;

/** The help texts of the meters that are made by name alone, wherever they are first counted. */
final class MetricDescriptions implements MeterFilter {
    private static final Map<String, String> HELP = Map.of(
            "evac.events", "Events that Kafka took, or did not",
            "evac.gateway.refused", "Reports and connections that the gateway refused",
            "evac.http.requests", "Time to answer an HTTP request",
            "evac.ocpi.calls", "Calls to the OCPI partner, by how they ended",
            "evac.ocpp.frames", "Frames from chargers",
            "evac.quotes", "Quotes that were answered, from the engine or with stale prices",
            "evac.rejects", "Records that went to the rejects topic",
            "evac.sink.rows", "Rows stored in DuckDB",
            "evac.unknown.quotes", "Starts that named a quote which is not booked at their station",
            "evac.worker.restarts", "Times that this copy's worker died and was started again");

    @Override
    public Meter.Id map(Meter.Id id) {
        String help = HELP.get(id.getName());
        return help == null
                ? id
                : new Meter.Id(id.getName(), Tags.of(id.getTags()), id.getBaseUnit(), help, id.getType());
    }
}
