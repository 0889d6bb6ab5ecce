package dev.evac.gateway.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Tariff;
import dev.evac.schemas.avro.SchemaNames;
import io.javalin.http.Context;

/**
 * The state of the stations: a short view for apps, and a full one for operators. Both are answered from the row cache,
 * without asking a zone.
 */
final class StationRoutes {
    private final Dispatcher dispatcher;
    private final RowCache rowCache;
    private final StationChanges stationChanges;

    StationRoutes(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        this.rowCache = dispatcher.rowCache();
        stationChanges = new StationChanges(dispatcher, StationRoutes::describe);
    }

    static ObjectNode putTariff(ObjectNode node, Roster roster) {
        return putTariff(node, roster.settings().zone().tariff());
    }

    private static ObjectNode putTariff(ObjectNode node, Tariff tariff) {
        return node.put("currency", tariff.currency()).put("unit", SchemaNames.symbol(tariff.unit()));
    }

    /** Its name and position, and any tariff, which a driver must know before a session. */
    static ObjectNode putPlace(ObjectNode node, Station station) {
        if (station.terms().tariff() != null) {
            node.set("tariff", BoundedJson.of(station.terms().tariff()));
        }
        Point position = station.position();
        return node.put("name", station.name())
                .put("lat", position == null ? null : position.y())
                .put("lon", position == null ? null : position.x());
    }

    void attend() {
        stationChanges.follow();
    }

    void stations(Context context) {
        StationChanges.Changes changes = stationChanges.since(context.queryParam("since"));
        ObjectNode document = BoundedJson.object();
        ArrayNode stations = document.putArray("stations");
        changes.stations().forEach(view -> stations.add(describe(view)));
        changes.removed().forEach(document.putArray("removed")::add);
        Http.answer(context, 200, document.put("cursor", changes.cursor()));
    }

    void overview(Context context) {
        ObjectNode document =
                BoundedJson.object().put("time", Http.time(dispatcher.now())).put("ready", dispatcher.isReady());
        putTariff(document, dispatcher.roster())
                .put("policy", dispatcher.settings().zone().pricing().policy());
        ArrayNode stations = document.putArray("stations");
        for (RosterEntry entry : dispatcher.roster().entries()) {
            StationStatus status = rowCache.status(entry.id());
            ObjectNode station = describe(StationChanges.view(entry.station(), dispatcher.roster(), rowCache));
            stations.add(status == null ? station : putStatus(station, status));
        }
        ArrayNode changes = document.putArray("price_changes");
        for (PriceChange change : rowCache.priceChanges()) {
            changes.addObject()
                    .put("time", Http.time(change.changedAt()))
                    .put("station", change.station())
                    .put("price", change.price())
                    .put("normal_price", change.normalPrice())
                    .put("shadow_price", change.shadowPrice())
                    .put("stale", change.stale());
        }
        ArrayNode reroutes = document.putArray("reroutes");
        rowCache.reroutes()
                .forEach(booking -> reroutes.addObject()
                        .put("time", Http.time(booking.acceptedAt()))
                        .put("station", booking.station()));
        ObjectNode counts = document.putObject("reject_counts");
        rowCache.rejectCounts().forEach(counts::put);
        ArrayNode rejects = document.putArray("rejects");
        rowCache.rejects()
                .forEach(reject -> rejects.addObject()
                        .put("time", Http.time(reject.recordedAt()))
                        .put("origin", reject.origin())
                        .put("reason", reject.reason())
                        .put("detail", reject.detail()));
        Http.answer(context, 200, document);
    }

    private static ObjectNode describe(StationChanges.View view) {
        Station station = view.station();
        ShownPrice price = view.price();
        ObjectNode node = putPlace(BoundedJson.object().put("id", station.id()), station)
                .put("speed_class", SchemaNames.symbol(station.speedClass()))
                .put("access", SchemaNames.symbol(station.access()))
                .put("price", price.price())
                .put("normal_price", price.normalPrice());
        return putTariff(node, view.tariff())
                .put("valid_until", Http.time(price.validUntil()))
                .put("stale", price.stale())
                .put("places", view.places())
                .put("free", view.free());
    }

    private ObjectNode putStatus(ObjectNode node, StationStatus status) {
        node.put("zone", status.zone())
                .put("pricing", status.pricing())
                .put("shadow_price", status.shadowPrice())
                .put("busy", status.busy())
                .put("on_the_way", status.onTheWay())
                .put("rate_per_hour", Http.rounded(status.ratePerHour()))
                .put("threshold_per_hour", Http.rounded(status.thresholdPerHour()))
                .put("served", status.served())
                .put("blocked", status.blocked())
                .put("routed_in", status.routedIn())
                .put("repeats", status.repeats())
                .put("heard_at", Http.time(dispatcher.rowCache().heardAt(status)));
        status.silentChargers().forEach(node.putArray("silent_chargers")::add);
        return node;
    }
}
