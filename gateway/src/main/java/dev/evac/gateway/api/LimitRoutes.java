package dev.evac.gateway.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.Station;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.PlaceLimit;
import dev.evac.schemas.avro.SchemaNames;
import io.javalin.http.Context;
import java.util.Comparator;

/** {@code GET /v1/limits}. A lease that nothing renews runs out here, by the gateway's own clock. */
final class LimitRoutes {
    private final Dispatcher dispatcher;

    LimitRoutes(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    void limits(Context context) {
        long now = dispatcher.now();
        Roster roster = dispatcher.roster();
        ObjectNode document = BoundedJson.object()
                .put("time", Http.time(now))
                .put("load_control", SchemaNames.symbol(roster.control().control()));
        ArrayNode limits = document.putArray("limits");
        ArrayNode remaining = document.putArray("remaining");
        String connection = context.queryParam("connection");
        if (connection != null && roster.trees().stationOn(SupplyLevel.CONNECTION, connection) == null) {
            throw new HttpProblemException(
                    404,
                    "unknown_connection",
                    "The station list has no such connection with a charger in service. Check its column connection.");
        }
        dispatcher
                .rowCache()
                .power()
                .limits()
                .filter(row -> !row.isGone() && (connection == null || connection.equals(row.connection())))
                .sorted(Comparator.comparing(PlaceLimit::charger, Station.ID_ORDER)
                        .thenComparingInt(PlaceLimit::place))
                .forEach(row -> {
                    RosterEntry entry = roster.ofCharger(row.charger());
                    boolean listed = entry != null && row.place() <= entry.placesOf(row.charger());
                    if (listed && row.kw() != null) {
                        put(limits, row, now);
                    } else {
                        name(remaining, row).put("reason", listed ? "not_withdrawn" : "not_listed");
                    }
                });
        Http.answer(context, 200, document);
    }

    private static void put(ArrayNode limits, PlaceLimit row, long now) {
        boolean leased = row.hasLeaseAt(now);
        name(limits, row)
                .put("kw", leased ? row.kw() : row.fallbackKw())
                .put("amps", leased ? row.amps() : row.fallbackAmps())
                .put("phases", row.phases())
                .put("valid_until", leased ? Http.time(row.validUntil()) : null)
                .put("fallback_kw", row.fallbackKw())
                .put("fallback_amps", row.fallbackAmps())
                .put("accepted", row.accepted());
    }

    private static ObjectNode name(ArrayNode into, PlaceLimit row) {
        return into.addObject()
                .put("charger", row.charger())
                .put("connector", row.connector())
                .put("station", row.station())
                .put("connection", row.connection())
                .put("sequence", row.sequence());
    }
}
