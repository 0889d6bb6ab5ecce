package dev.evac.producers.list;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.producers.cell.CellText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns what stations say of their power into connections, and refuses what makes no sense. Any station on a connection
 * or a feeder may give its values, and no two may differ. A station that names no connection has one of its own.
 */
public final class ConnectionBuilder {
    /**
     * What one station says.
     *
     * @param place gives the file and line of a column's value
     */
    public record Declared(String station, ListedPower power, UnaryOperator<String> place) {}

    private final List<Declared> stations;
    private final boolean forSlots;

    private ConnectionBuilder(List<Declared> stations, boolean forSlots) {
        this.stations = stations;
        this.forSlots = forSlots;
    }

    /**
     * Each station's connection, by the station's id.
     *
     * @param forSlots whether a limit may leave no power at all, as lists that were stored for slots can
     */
    public static Map<String, GridConnection> build(List<Declared> all, boolean forSlots) {
        Map<String, List<Declared>> groups = new LinkedHashMap<>();
        Map<String, List<Declared>> feeders = new LinkedHashMap<>();
        Set<String> taken = all.stream()
                .map(each -> each.power().connection())
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(HashSet::new));
        for (Declared station : all) {
            String id = station.power().connection() == null
                    ? unused(station.station(), taken)
                    : station.power().connection();
            groups.computeIfAbsent(id, name -> new ArrayList<>()).add(station);
        }
        Map<String, GridConnection> connections = new LinkedHashMap<>();
        groups.forEach((id, stations) -> {
            GridConnection connection = new ConnectionBuilder(stations, forSlots).connection(id);
            stations.forEach(station -> connections.put(station.station(), connection));
            if (connection.feeder() != null) {
                feeders.computeIfAbsent(connection.feeder().id(), name -> new ArrayList<>())
                        .addAll(stations);
            }
        });
        feeders.forEach((id, stations) -> {
            Feeder feeder = new ConnectionBuilder(stations, forSlots).feeder(id, connections);
            stations.forEach(station -> connections.computeIfPresent(
                    station.station(), (key, connection) -> connection.withFeeder(feeder)));
        });
        return connections;
    }

    /** Takes a name, or the first like it with a number, that is not yet taken. */
    public static String unused(String wanted, Set<String> taken) {
        String id = wanted;
        for (int copy = 2; !taken.add(id); copy++) {
            id = wanted + "-" + copy;
        }
        return id;
    }

    private GridConnection connection(String id) {
        String whole = "connection " + CellText.quote(id);
        Double gridKw = one("grid_kw", ListedPower::gridKw, whole);
        double otherKw = Objects.requireNonNullElse(one("other_load_kw", ListedPower::otherLoadKw, whole), 0.0);
        String feeder = one("feeder", ListedPower::feeder, whole);
        if (gridKw != null && gridKw - otherKw < GridConnection.LEAST_KW && (otherKw > 0 || !forSlots)) {
            throw otherKw == 0
                    ? error(
                            "grid_kw",
                            "a grid_kw of " + CellText.plain(gridKw)
                                    + " charges no car. Give at least 1 kW, or leave it out for no limit")
                    : error(
                            "other_load_kw",
                            "an other_load_kw of " + CellText.plain(otherKw)
                                    + " leaves cars under 1 kW of the grid_kw of " + CellText.plain(gridKw)
                                    + ". Give the whole site's limit as grid_kw");
        }
        if (feeder == null && one("feeder_kw", ListedPower::feederKw, whole) != null) {
            throw error(
                    "feeder_kw",
                    "feeder_kw is given with no feeder. Name the feeder, in the same way for all its connections");
        }
        return new GridConnection(
                id, gridKw, otherKw, battery(whole), feeder == null ? null : new Feeder(feeder, null));
    }

    private @Nullable SiteBattery battery(String whole) {
        double kwh = Objects.requireNonNullElse(one("battery_kwh", ListedPower::batteryKwh, whole), 0.0);
        Double kw = one("battery_kw", ListedPower::batteryKw, whole);
        if (kw != null && kw > 0 && kwh == 0) {
            throw error(
                    "battery_kw",
                    "a battery of " + CellText.plain(kw)
                            + " kW holds no energy. Give its battery_kwh, or leave both out");
        }
        if (kw != null && kwh > 0 && (kw == 0 || kw * SiteBattery.FEWEST_HOURS > kwh)) {
            throw error(
                    "battery_kw",
                    "a battery of " + CellText.plain(kwh) + " kWh cannot have " + CellText.plain(kw)
                            + " kW. Give a battery_kw above 0 and at most ten times its battery_kwh");
        }
        return kwh == 0 ? null : SiteBattery.of(kwh, kw);
    }

    private Feeder feeder(String id, Map<String, GridConnection> connections) {
        Double kw = one("feeder_kw", ListedPower::feederKw, "feeder " + CellText.quote(id));
        double otherKw = stations.stream()
                .map(station -> requireNonNull(connections.get(station.station())))
                .distinct()
                .mapToDouble(GridConnection::otherLoadKw)
                .sum();
        if (kw != null && kw - otherKw < GridConnection.LEAST_KW) {
            throw error(
                    "feeder_kw",
                    "a feeder_kw of " + CellText.plain(kw) + " leaves cars under 1 kW"
                            + (otherKw == 0
                                    ? ""
                                    : " beside its connections' other load of " + CellText.plain(otherKw) + " kW")
                            + ". Raise it, or leave it out for no limit");
        }
        return new Feeder(id, kw);
    }

    private <T> @Nullable T one(String column, Function<ListedPower, @Nullable T> value, String whole) {
        List<Declared> giving = giving(column);
        for (Declared other : giving) {
            if (!Objects.equals(
                    value.apply(other.power()), value.apply(giving.get(0).power()))) {
                throw new BadInputException(other.place().apply(column) + ": " + column + " differs from that at "
                        + giving.get(0).place().apply(column) + ", and holds for the whole " + whole
                        + ". Make them the same, or give it once.");
            }
        }
        return giving.isEmpty() ? null : value.apply(giving.get(0).power());
    }

    private List<Declared> giving(String column) {
        return stations.stream()
                .filter(station -> station.power().byColumn().containsKey(column))
                .toList();
    }

    private BadInputException error(String column, String message) {
        return new BadInputException(giving(column).get(0).place().apply(column) + ": " + message + ".");
    }
}
