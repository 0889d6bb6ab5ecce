package dev.evac.producers.scenario;

import dev.evac.model.fault.Require;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.list.ConnectionBuilder;
import dev.evac.producers.toml.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The stations of a scenario file, with what it says about their zones and slot limits. */
record StationTables(Surface surface, List<Station> stations, Map<String, String> zones, Map<String, Integer> limits) {
    private static final List<String> SHARED_KEYS = Stream.concat(
                    Stream.of(
                            "slots",
                            "storage",
                            "connectors",
                            "slot_limit",
                            "mu",
                            "nu",
                            "kw",
                            "kwh",
                            "price",
                            "price_cap",
                            "theta",
                            "target",
                            "class",
                            "access",
                            "zone"),
                    PowerKeys.ALL.stream())
            .toList();
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("id", "name", "x", "y", "lat", "lon"), SHARED_KEYS.stream())
            .toList();

    static StationTables read(Section root, Tariff tariff) {
        Section defaults = root.section("defaults").allowing(SHARED_KEYS);
        List<Section> tables = root.sections("station");
        if (tables.isEmpty()) {
            throw root.error("station", "there is no station. Add one under [[station]]");
        }
        Surface surface = tables.get(0).has("lat") || tables.get(0).has("lon") ? Surface.GLOBE : Surface.PLANE;
        Map<String, Station> stations = new LinkedHashMap<>();
        Map<String, String> zones = new HashMap<>();
        Map<String, Integer> limits = new HashMap<>();
        List<ConnectionBuilder.Declared> inKw = new ArrayList<>();
        for (Section own : tables) {
            Section table = own.allowing(KEYS).over(defaults);
            Station station = table.checked(() -> station(table, surface));
            if (stations.putIfAbsent(station.id(), station) != null) {
                throw table.error("id", "an earlier station also has the id \"" + station.id() + "\". Rename one");
            }
            if (tariff.unit() == PriceUnit.KWH && station.service().typicalKwh() == null) {
                throw table.error("kwh", "prices are per kWh, so the station needs the kwh of a session. Add it");
            }
            if (PowerKeys.areIn(table)) {
                inKw.add(PowerKeys.read(table));
            }
            String zone = table.optionalText("zone");
            if (zone != null) {
                zones.put(station.id(), table.checked(() -> Require.text("zone", zone)));
            }
            Integer limit = table.optionalWhole("slot_limit");
            if (limit != null) {
                limits.put(station.id(), table.checked(() ->
                        (int) Require.between("slot_limit", limit, 1, Capacity.MAX_SLOTS)));
            }
        }
        return new StationTables(surface, PowerKeys.supplied(stations.values(), inKw), zones, limits);
    }

    private static Station station(Section table, Surface surface) {
        String id = table.text("id");
        Double sharingRate = PowerKeys.areIn(table) ? Double.valueOf(PowerKeys.leaveRate(table)) : null;
        Integer connectors = table.optionalWhole("connectors");
        Integer slots = table.has("slots") ? table.optionalWhole("slots") : connectors;
        if (slots == null) {
            throw table.error(
                    "slots", "station \"" + id + "\" has neither slots nor connectors. Add one, here or in [defaults]");
        }
        double leaveRate = sharingRate == null ? table.number("mu") : sharingRate;
        double price = table.number("price", 1);
        return new Station(
                id,
                Objects.requireNonNullElse(table.optionalText("name"), id),
                position(table, surface),
                table.choice("class", SpeedClass.DC),
                new Capacity(slots, table.whole("storage", 0), connectors),
                new Service(
                        leaveRate,
                        table.number("nu", Service.REFILL_PER_LEAVE_RATE * leaveRate),
                        table.optionalNumber("kwh"),
                        table.optionalNumber("kw")),
                new Terms(
                        price,
                        table.number("price_cap", Terms.DEFAULT_CAP_FACTOR * price),
                        table.number("theta", Terms.DEFAULT_THETA),
                        table.number("target", Terms.DEFAULT_TARGET)),
                table.choice("access", Access.PUBLIC),
                null);
    }

    private static Point position(Section table, Surface surface) {
        for (String key : surface == Surface.GLOBE ? List.of("x", "y") : List.of("lat", "lon")) {
            if (table.has(key)) {
                throw table.error(key, "positions are mixed. Give every station x and y, or every station lat and lon");
            }
        }
        return surface == Surface.GLOBE
                ? Point.ofLatLon(table.number("lat"), table.number("lon"))
                : new Point(table.number("x"), table.number("y"));
    }
}
