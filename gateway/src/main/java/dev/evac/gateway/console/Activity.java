package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.StationHistory.PriceMove;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.row.Decision;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** The newest price moves and routed drivers, in one list. */
final class Activity {
    private Activity() {}

    /** Those that concern a {@code wanted} station, newest first. */
    static void put(ArrayNode into, Roster roster, RowCache rows, Predicate<String> wanted) {
        List<ObjectNode> items = new ArrayList<>();
        Set<String> movedSince = new HashSet<>();
        for (PriceMove move : rows.history().moves()) {
            PriceChange change = move.change();
            if (wanted.test(change.station())) {
                double shadow = Objects.requireNonNullElse(change.shadowPrice(), change.price());
                // Only the status has the policy's reason, so a rise has one for as long as its price stands.
                StationStatus status = movedSince.add(change.station()) ? rows.status(change.station()) : null;
                items.add(item(
                                "price",
                                change.station() + "/" + change.sequence(),
                                change.changedAt(),
                                change.station(),
                                roster)
                        .put("price", change.price())
                        .put("normal_price", change.normalPrice())
                        .put("shadow_price", shadow)
                        .put("before", move.before())
                        .put("stale", change.stale())
                        .put("cars", change.busy())
                        .put("on_the_way", change.onTheWay())
                        .put(
                                "why",
                                status != null && status.shadowPrice() == shadow && shadow > move.before()
                                        ? status.why()
                                        : null));
            }
        }
        for (Decision decision : rows.history().routed()) {
            if (wanted.test(decision.station()) || wanted.test(decision.nearest())) {
                // The driver's id is the quote's, with which anyone could report its outcome.
                String key = Integer.toHexString(decision.driver().hashCode());
                items.add(item("routed", key, decision.decidedAt(), decision.station(), roster)
                        .put("price", decision.price())
                        .put("from", decision.nearest())
                        .put("from_name", nameOf(decision.nearest(), roster))
                        .put("from_price", decision.nearestPrice())
                        .put("from_free", Math.max(0, decision.places() - decision.busy()))
                        .put("from_places", decision.places())
                        .put("on_the_way", decision.onTheWay()));
            }
        }
        items.sort(Comparator.comparing((ObjectNode item) -> item.path("time").asText())
                .reversed());
        into.addAll(items);
    }

    private static ObjectNode item(String kind, String key, long time, String station, Roster roster) {
        return BoundedJson.object()
                .put("kind", kind)
                .put("key", key)
                .put("time", Console.time(time))
                .put("station", station)
                .put("name", nameOf(station, roster));
    }

    private static String nameOf(String station, Roster roster) {
        RosterEntry entry = roster.station(station);
        return entry == null ? station : entry.station().name();
    }
}
