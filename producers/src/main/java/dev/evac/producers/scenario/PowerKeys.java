package dev.evac.producers.scenario;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.list.ConnectionBuilder;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.toml.Section;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys that describe a scenario's station in kW. Its cars then share power, and it has no slots or storage. */
final class PowerKeys {
    static final List<String> ALL =
            List.of("connection", "grid_kw", "battery_kwh", "battery_kw", "other_load_kw", "feeder", "feeder_kw");

    private PowerKeys() {}

    static boolean areIn(Section station) {
        return ALL.stream().anyMatch(station::has);
    }

    /** The leave rate of such a station: cars stay for as long as they charge, unless {@code mu} adds idle time. */
    static double leaveRate(Section station) {
        for (String key : List.of("slots", "storage", "nu", "slot_limit")) {
            if (station.has(key)) {
                throw station.error(
                        key,
                        key
                                + " is for a station with slots, and this one is described in kW. Use one or the other, here and in [defaults]");
            }
        }
        for (String key : List.of("connectors", "kw", "kwh")) {
            if (!station.has(key)) {
                throw station.error(key, "a station in kW needs connectors, kw and kwh. Add " + key);
            }
        }
        Require.between("connectors", station.number("connectors"), 1, Capacity.MAX_SLOTS);
        double fastest = Require.positive("kw", station.number("kw"), RecordedCharge.MOST_KW)
                / Require.positive("kwh", station.number("kwh"), 1e6);
        if (station.number("mu", fastest) > fastest) {
            throw station.error(
                    "mu",
                    "mu leaves too little time for kwh at kw. Lower it to " + CellText.plain(fastest)
                            + ", or leave it out");
        }
        return station.number("mu", fastest);
    }

    static ConnectionBuilder.Declared read(Section station) {
        return station.checked(() -> new ConnectionBuilder.Declared(
                station.text("id"),
                new ListedPower(
                        name(station, "connection"),
                        amount(station, "grid_kw"),
                        amount(station, "battery_kwh"),
                        amount(station, "battery_kw"),
                        amount(station, "other_load_kw"),
                        name(station, "feeder"),
                        amount(station, "feeder_kw"),
                        /* gridAmps= */ null,
                        /* feederAmps= */ null,
                        /* volts= */ null),
                station::at));
    }

    /** The stations, of which those that were declared in kW have their supplies. */
    static List<Station> supplied(Collection<Station> stations, List<ConnectionBuilder.Declared> declared) {
        Map<String, ConnectionBuilder.Connected> connections = ConnectionBuilder.build(declared, false, null);
        return Supply.withShares(stations.stream()
                .map(station -> {
                    ConnectionBuilder.Connected connected = connections.get(station.id());
                    if (connected == null) {
                        return station;
                    }
                    double kw = requireNonNull(station.service().chargerKw());
                    return station.withSupply(new Supply(
                            connected.connection(),
                            List.of(ChargerRating.of("", station.capacity().places(), kw)),
                            kw));
                })
                .toList());
    }

    private static @Nullable String name(Section station, String key) {
        return station.has(key) ? Require.text(key, station.text(key)) : null;
    }

    private static @Nullable Double amount(Section station, String key) {
        return station.has(key)
                ? Double.valueOf(Require.between(key, station.number(key), 0, GridConnection.MOST_KW))
                : null;
    }
}
