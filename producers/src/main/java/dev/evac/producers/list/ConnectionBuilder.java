package dev.evac.producers.list;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Wiring;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import java.util.ArrayList;
import java.util.HashMap;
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
 * A feeder with a limit in amperes has one voltage, and otherwise each connection has its own.
 */
public final class ConnectionBuilder {
    /**
     * What one station says.
     *
     * @param place gives the file and line of a column's value
     */
    public record Declared(String station, ListedPower power, UnaryOperator<String> place) {}

    /** A station's connection. Its limits in kW are no higher than those in {@code phases} give when balanced. */
    public record Connected(GridConnection connection, PhaseLimits phases) {}

    private final String level;
    private final String id;
    private final List<Declared> stations;

    private ConnectionBuilder(String level, String id, List<Declared> stations) {
        this.level = level;
        this.id = id;
        this.stations = stations;
    }

    /**
     * Each station's connection, by the station's id.
     *
     * @param forSlots whether a limit may leave no power at all, as lists that were stored for slots can
     * @param lenient where to warn of volts that differ; null to refuse them
     */
    public static Map<String, Connected> build(List<Declared> all, boolean forSlots, @Nullable Notes lenient) {
        Map<String, List<Declared>> groups = new LinkedHashMap<>();
        Map<String, ConnectionBuilder> feeders = new LinkedHashMap<>();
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
        Map<String, String> feederOf = new HashMap<>();
        groups.forEach((id, stations) -> {
            String feeder = new ConnectionBuilder("connection", id, stations).one("feeder", ListedPower::feeder);
            if (feeder != null) {
                feeders.computeIfAbsent(feeder, name -> new ConnectionBuilder("feeder", name, new ArrayList<>()))
                        .stations
                        .addAll(stations);
                feederOf.put(id, feeder);
            }
        });
        Map<String, Connected> connected = new LinkedHashMap<>();
        Map<String, PhaseLimits> feederPhases = new HashMap<>();
        feeders.forEach((id, feeder) -> {
            Double amps = feeder.one("feeder_amps", ListedPower::feederAmps);
            if (amps != null) {
                feederPhases.put(id, new PhaseLimits(null, amps, feeder.volts(lenient)));
            }
        });
        groups.forEach((id, stations) -> {
            ConnectionBuilder site = new ConnectionBuilder("connection", id, stations);
            PhaseLimits above = feederOf.containsKey(id) ? feederPhases.get(feederOf.get(id)) : null;
            PhaseLimits phases = new PhaseLimits(
                    site.one("grid_amps", ListedPower::gridAmps),
                    above == null ? null : above.feederAmps(),
                    above == null ? site.volts(lenient) : above.volts());
            Connected whole = new Connected(site.connection(phases, forSlots), phases);
            stations.forEach(station -> connected.put(station.station(), whole));
        });
        for (ConnectionBuilder whole : feeders.values()) {
            Feeder feeder = whole.feeder(feederPhases.getOrDefault(whole.id, PhaseLimits.NONE), connected);
            whole.stations.forEach(station -> connected.computeIfPresent(
                    station.station(),
                    (key, each) -> new Connected(each.connection().withFeeder(feeder), each.phases())));
        }
        return connected;
    }

    /** Takes a name, or the first like it with a number, that is not yet taken. */
    public static String unused(String wanted, Set<String> taken) {
        String id = wanted;
        for (int copy = 2; !taken.add(id); copy++) {
            id = wanted + "-" + copy;
        }
        return id;
    }

    private GridConnection connection(PhaseLimits phases, boolean forSlots) {
        Double gridKw = one("grid_kw", ListedPower::gridKw);
        double otherKw = Objects.requireNonNullElse(one("other_load_kw", ListedPower::otherLoadKw), 0.0);
        String feeder = one("feeder", ListedPower::feeder);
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
        for (String column : List.of("feeder_kw", "feeder_amps")) {
            if (feeder == null && !giving(column).isEmpty()) {
                throw error(
                        column,
                        column + " is given with no feeder. Name the feeder, in the same way for all its connections");
            }
        }
        return new GridConnection(
                id,
                lower(gridKw, "grid_amps", phases.gridAmps(), phases.volts(), otherKw),
                otherKw,
                battery(),
                feeder == null ? null : new Feeder(feeder, null));
    }

    private @Nullable SiteBattery battery() {
        double kwh = Objects.requireNonNullElse(one("battery_kwh", ListedPower::batteryKwh), 0.0);
        Double kw = one("battery_kw", ListedPower::batteryKw);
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

    private Feeder feeder(PhaseLimits phases, Map<String, Connected> connections) {
        Double kw = one("feeder_kw", ListedPower::feederKw);
        double otherKw = stations.stream()
                .map(station ->
                        requireNonNull(connections.get(station.station())).connection())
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
        return new Feeder(id, lower(kw, "feeder_amps", phases.feederAmps(), phases.volts(), otherKw));
    }

    private @Nullable Double lower(
            @Nullable Double kw, String column, @Nullable Double amps, double volts, double otherKw) {
        if (amps == null) {
            return kw;
        }
        double balancedKw = Wiring.LINES * volts * amps / 1000;
        if (balancedKw - otherKw < GridConnection.LEAST_KW) {
            throw error(
                    column,
                    "a " + column + " of " + CellText.plain(amps) + " leaves cars under 1 kW"
                            + (otherKw == 0 ? "" : " beside other load of " + CellText.plain(otherKw) + " kW")
                            + ". Raise it, or leave it out for no limit");
        }
        return kw == null ? balancedKw : Math.min(kw, balancedKw);
    }

    private double volts(@Nullable Notes lenient) {
        List<Double> given = stations.stream()
                .map(each -> each.power().volts())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (lenient != null && given.size() > 1) {
            lenient.warn("On one connection volts differs, and the first is taken. Make them the same", id);
            return given.get(0);
        }
        return Objects.requireNonNullElse(one("volts", ListedPower::volts), PhaseLimits.USUAL_VOLTS);
    }

    private <T> @Nullable T one(String column, Function<ListedPower, @Nullable T> value) {
        List<Declared> giving = giving(column);
        for (Declared other : giving) {
            if (!Objects.equals(
                    value.apply(other.power()), value.apply(giving.get(0).power()))) {
                throw new BadInputException(other.place().apply(column) + ": " + column + " differs from that at "
                        + giving.get(0).place().apply(column) + ", and holds for the whole " + level + " "
                        + CellText.quote(id)
                        + ". Make them the same, or give it once.");
            }
        }
        return giving.isEmpty() ? null : value.apply(giving.get(0).power());
    }

    private List<Declared> giving(String column) {
        return stations.stream()
                .filter(station -> !station.power().equals(ListedPower.NONE)
                        && station.power().byColumn().containsKey(column))
                .toList();
    }

    private BadInputException error(String column, String message) {
        return new BadInputException(giving(column).get(0).place().apply(column) + ": " + message + ".");
    }
}
