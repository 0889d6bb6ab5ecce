package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus;
import dev.evac.schemas.avro.SchemaNames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One station at one moment, so that a sort sees figures that stand still.
 *
 * @param supplies its connection and then that connection's feeder, as far as a power tree has them
 */
record StationLine(
        RosterEntry entry,
        @Nullable StationStatus status,
        ShownPrice price,
        Condition condition,
        List<SupplyStatus> supplies,
        long now) {

    static StationLine of(RosterEntry entry, RowCache rows, long now) {
        StationStatus status = rows.status(entry.id());
        SupplyStatus connection = rows.power().connectionOf(entry.id());
        SupplyStatus feeder = connection == null || connection.feeder() == null
                ? null
                : rows.power().supply(SupplyLevel.FEEDER, connection.feeder());
        List<SupplyStatus> supplies =
                connection == null ? List.of() : feeder == null ? List.of(connection) : List.of(connection, feeder);
        return new StationLine(
                entry, status, rows.price(entry.station()), Condition.of(entry.station(), status, now), supplies, now);
    }

    String name() {
        return entry.station().name();
    }

    /** A figure of its status, or 0 with none. */
    long count(ToLongFunction<StationStatus> figure) {
        return status == null ? 0 : figure.applyAsLong(status);
    }

    boolean hasSurcharge() {
        return price.price() > price.normalPrice();
    }

    boolean isCurtailed() {
        return (status != null && status.gridKw() != null)
                || supplies.stream().anyMatch(supply -> PowerJson.isCurtailed(supply, now));
    }

    /** Its connection's load as a share of the limit, or -1 with none. */
    double loadShare() {
        return supplies.isEmpty() ? -1 : PowerJson.share(supplies.get(0));
    }

    /** Why it needs attention, the gravest first. A station that is only full or closed needs none. */
    List<String> troubles() {
        List<String> found = new ArrayList<>();
        if (supplies.stream().anyMatch(supply -> supply.overSince() != null)) {
            found.add("breach");
        }
        if (supplies.stream().anyMatch(SupplyStatus::exhausted)) {
            found.add("exhausted");
        }
        if (places().stream().anyMatch(place -> place.alert() != null)) {
            found.add("alert");
        }
        if (supplies.stream().anyMatch(supply -> now > supply.validUntil())) {
            found.add("old_load");
        }
        if (condition == Condition.OLD || condition == Condition.OUT || condition == Condition.STALE) {
            found.add(SchemaNames.symbol(condition));
        } else if (condition.isServing()
                && count(StationStatus::places) < entry.station().capacity().places()) {
            found.add("places_out");
        }
        if (status != null && !status.silentChargers().isEmpty()) {
            found.add("silent");
        }
        return found;
    }

    /** Its own places, since other stations may share the connection. */
    List<SupplyStatus.PlacePower> places() {
        return supplies.isEmpty()
                ? List.of()
                : supplies.get(0).places().stream()
                        .filter(place -> place.station().equals(entry.id()))
                        .toList();
    }

    ObjectNode toJson() {
        ObjectNode node = BoundedJson.object()
                .put("id", entry.id())
                .put("name", name())
                .put("speed_class", SchemaNames.symbol(entry.station().speedClass()))
                .put("access", SchemaNames.symbol(entry.station().access()))
                .put("condition", SchemaNames.symbol(condition))
                .put("posted_at", status == null ? null : Console.time(status.postedAt()))
                .put("places", count(StationStatus::places))
                .put("free", count(StationStatus::free))
                .put("on_the_way", count(StationStatus::onTheWay))
                .put("price", price.price())
                .put("normal_price", price.normalPrice())
                .put("shadow_price", status == null || price.stale() ? price.price() : status.shadowPrice())
                .put("served", count(StationStatus::served))
                .put("blocked", count(StationStatus::blocked))
                .put("routed_in", count(StationStatus::routedIn))
                .put("curtailed", isCurtailed());
        troubles().forEach(node.putArray("troubles")::add);
        node.set("load", supplies.isEmpty() ? null : PowerJson.load(supplies.get(0), now));
        return node;
    }
}
