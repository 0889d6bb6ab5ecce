package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.StationHistory;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Plug;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus.PlacePower;
import dev.evac.schemas.avro.SchemaNames;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that the console shows of one station. */
final class StationDetail {
    private StationDetail() {}

    static ObjectNode of(StationLine line, Roster roster, RowCache rows) {
        StationStatus status = line.status();
        ObjectNode node = BoundedJson.object()
                .put("why", PriceReason.of(line))
                .put("zone", status == null ? null : status.zone())
                .put("heard_at", status == null ? null : Console.time(rows.heardAt(status)))
                .put("listed_places", line.entry().station().capacity().places())
                .put("cars", line.count(StationStatus::busy))
                .put("rate_per_hour", PowerJson.tenths(status == null ? 0 : status.ratePerHour()))
                .put("threshold_per_hour", PowerJson.tenths(status == null ? 0 : status.thresholdPerHour()))
                .put("grid_kw", status == null ? null : status.gridKw())
                .put("expected_kw", status == null ? null : PowerJson.tenths(status.expectedKw()));
        node.set("station", line.toJson());
        ChargingTariff tariff = line.entry().station().terms().tariff();
        node.put("tariff", tariff == null ? null : tariff.id());
        putPlaces(node.putArray("places"), line, roster);
        ArrayNode supplies = node.putArray("supplies");
        line.supplies().forEach(supply -> supplies.add(PowerJson.supply(supply, line.now())));
        PowerJson.putBreaches(
                node.putArray("breaches"),
                rows.power(),
                breach -> line.supplies().stream()
                        .anyMatch(supply -> supply.level() == breach.level()
                                && supply.name().equals(breach.name())));
        Activity.put(node.putArray("activity"), roster, rows, line.entry().id()::equals);
        List<StationHistory.Window> windows =
                rows.history().day(line.entry().id(), line.now(), line.price().price());
        ObjectNode day =
                node.putObject("day").put("from", Console.time(windows.get(0).start()));
        ArrayNode prices = day.putArray("prices");
        ArrayNode cars = day.putArray("cars");
        for (StationHistory.Window window : windows) {
            prices.add(window.price());
            cars.add(window.cars());
        }
        return node;
    }

    /** A row for each connector that has been heard of or given a limit, and one for a charger with none. */
    private static void putPlaces(ArrayNode into, StationLine line, Roster roster) {
        StationStatus status = line.status();
        Map<String, List<Plug>> plugs = (status == null ? List.<Plug>of() : status.plugs())
                .stream().collect(Collectors.groupingBy(Plug::charger));
        Map<String, List<PlacePower>> powers =
                line.places().stream().collect(Collectors.groupingBy(PlacePower::charger));
        for (ChargePoint charger : roster.installOf(line.entry()).chargers()) {
            List<Plug> heard = plugs.getOrDefault(charger.id(), List.of());
            SortedSet<Integer> unpowered =
                    heard.stream().map(Plug::connector).collect(Collectors.toCollection(TreeSet::new));
            boolean silent = status != null && status.silentChargers().contains(charger.id());
            int before = into.size();
            for (PlacePower power : powers.getOrDefault(charger.id(), List.of())) {
                unpowered.remove(power.connector());
                putPlace(into, charger, silent, heard, power.connector(), power);
            }
            unpowered.forEach(connector -> putPlace(into, charger, silent, heard, connector, null));
            if (into.size() == before) {
                putPlace(into, charger, silent, heard, 0, null);
            }
        }
    }

    private static void putPlace(
            ArrayNode into,
            ChargePoint charger,
            boolean silent,
            List<Plug> heard,
            int connector,
            @Nullable PlacePower power) {
        String status = heard.stream()
                .filter(plug -> plug.connector() == connector)
                .map(plug -> plug.hasCar() ? "occupied" : SchemaNames.symbol(plug.status()))
                .findFirst()
                .orElse(power != null && power.car() ? "occupied" : "unknown");
        into.addObject()
                .put("charger", charger.id())
                .put("connector", connector > 0 ? Integer.valueOf(connector) : null)
                .put("status", status)
                .put("silent", silent)
                .put("limit_kw", power == null ? null : PowerJson.tenths(power.limitKw()))
                .put("drawn_kw", power == null ? null : PowerJson.tenths(power.drawnKw()))
                .put("alert", power == null ? null : power.alert());
    }
}
