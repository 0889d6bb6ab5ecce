package dev.evac.model.census;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a log shows of each station, by its id. A battery's level is in no log, so full means every place taken. */
public record Census(Map<String, Observed> stations) {
    /** Over the whole log, up to its last start. */
    public static Census of(SessionLog log, List<Station> stations, List<CapacityChange> changes) {
        return between(log, stations, changes, log.start(0), log.start(log.size() - 1) + 1);
    }

    /** Over a period. Each station's {@code changes} are in order of time; before its first, it is out of service. */
    public static Census between(
            SessionLog log, List<Station> stations, List<CapacityChange> changes, long from, long to) {
        return between(log, stations, changes, from, to, station -> StationWatcher.NONE);
    }

    /** The same, with a watcher for each station. */
    @Internal
    public static Census between(
            SessionLog log,
            List<Station> stations,
            List<CapacityChange> changes,
            long from,
            long to,
            Function<Station, StationWatcher> watchers) {
        Map<String, List<CapacityChange>> byStation =
                changes.stream().collect(Collectors.groupingBy(CapacityChange::station));
        Map<String, Occupancy> byId = stations.stream()
                .collect(Collectors.toMap(
                        Station::id,
                        station -> new Occupancy(
                                station,
                                byStation.getOrDefault(station.id(), List.of()),
                                from,
                                to,
                                watchers.apply(station))));
        List<Occupancy> byIndex = log.stationIds().stream()
                .map(id -> requireNonNull(byId.get(id), id))
                .toList();
        for (int session = 0; session < log.size(); session++) {
            byIndex.get(log.station(session))
                    .add(log.start(session), log.stayMillis(session), log.kwh(session), log.chargingMillis(session));
        }
        return new Census(byId.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().finish())));
    }

    public Observed station(String id) {
        return requireNonNull(stations.get(id), id);
    }
}
