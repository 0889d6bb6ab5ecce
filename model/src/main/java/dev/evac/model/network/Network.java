package dev.evac.model.network;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** All of an operator's stations, by zone. */
public record Network(Surface surface, List<Zone> zones) {
    public Network {
        zones = List.copyOf(zones);
        Set<String> ids = new HashSet<>();
        for (Zone zone : zones) {
            for (Station station : zone.stations()) {
                if (!ids.add(station.id())) {
                    throw new BadInputException("Two stations have the id " + station.id() + ". Rename one.");
                }
            }
        }
    }

    /** Every station, in id order. */
    public List<Station> stations() {
        return zones.stream()
                .flatMap(zone -> zone.stations().stream())
                .sorted(Comparator.comparing(Station::id, Station.ID_ORDER))
                .toList();
    }

    /** The lowest of the stations' targets, to which the network as a whole is held. */
    public double strictestTarget() {
        return stations().stream()
                .mapToDouble(station -> station.terms().target())
                .min()
                .orElseThrow();
    }

    /** The same zones, with each station changed. */
    public Network map(UnaryOperator<Station> change) {
        return new Network(
                surface,
                zones.stream()
                        .map(zone -> new Zone(
                                zone.id(), zone.stations().stream().map(change).toList()))
                        .toList());
    }

    /** The same zones, with each connection changed, and the stations' shares of them worked out again. */
    public Network mapConnections(UnaryOperator<GridConnection> change) {
        Network changed = map(station -> station.supply() == null
                ? station
                : station.withSupply(
                        station.supply().on(change.apply(station.supply().connection()))));
        Map<String, Station> shared = Supply.withShares(changed.stations()).stream()
                .collect(Collectors.toMap(Station::id, station -> station));
        return changed.map(station -> requireNonNull(shared.get(station.id())));
    }
}
