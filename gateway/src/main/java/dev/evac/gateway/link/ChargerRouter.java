package dev.evac.gateway.link;

import dev.evac.gateway.roster.KnownStation;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.SessionNews;
import dev.evac.model.live.Placements;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.ListedStation;
import dev.evac.model.time.Times;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the station that a charger's report goes to. That is the one that lists the charger, unless the report is about
 * a session that began in another zone, or the charger has left the list with a session unfinished.
 */
final class ChargerRouter {
    private static final Duration TIME_TO_LET_GO = Duration.ofSeconds(5);

    /** A zone whose clock is this far past an edit, and which still lists the charger, has refused the edit. */
    private static final long REFUSED_AFTER = 10 * Times.SECOND;

    /** An edit has taken a charger from this station, whose zone has yet to say which sessions it has. */
    private record Departure(String station, long at, long deadlineNanos) {}

    private final RowCache rowCache;

    /** By charger, and then by zone. */
    private final Map<String, Map<String, Departure>> departures = new ConcurrentHashMap<>();

    ChargerRouter(RowCache rowCache) {
        this.rowCache = rowCache;
    }

    /** To be called before the zones hear of a new list. {@code zones} has the zone of every station. */
    void relist(@Nullable Roster before, Roster next, Map<String, String> zones, long now) {
        BiConsumer<String, String> wasAt = (charger, station) -> {
            RosterEntry entry = next.ofCharger(charger);
            String zone = zones.get(station);
            if (zone != null && (entry == null || !zone.equals(zones.get(entry.id())))) {
                departures
                        .computeIfAbsent(charger, id -> new ConcurrentHashMap<>())
                        .put(zone, new Departure(station, now, System.nanoTime() + TIME_TO_LET_GO.toNanos()));
            }
        };
        if (before == null) {
            rowCache.listedChargers().forEach(row -> wasAt.accept(row.charger(), row.station()));
        } else {
            before.entries().forEach(entry -> entry.chargers().forEach(point -> wasAt.accept(point.id(), entry.id())));
        }
    }

    /** A stand-in for the entry of a charger that has left the list, while a report could still change a bill. */
    @Nullable
    RosterEntry former(Roster roster, String charger, boolean onlyRunning) {
        Stream<String> leaving = leaving(charger).map(entry -> entry.getValue().station());
        return Stream.concat(leaving, lastStations(charger, onlyRunning))
                .map(rowCache.listings()::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(listing -> standIn(listing, charger, roster))
                .orElse(null);
    }

    /** Where the zones had a charger, the latest first. Empty once no zone lists it or awaits a report from it. */
    private Stream<String> lastStations(String charger, boolean onlyRunning) {
        Collection<ChargerPlacement> rows = rowCache.placements(charger).values();
        boolean awaited = rows.stream()
                .anyMatch(row -> row.listed()
                        || row.unfinished().stream().anyMatch(session -> !onlyRunning || session.endedAt() == null));
        if (!awaited) {
            return Stream.empty();
        }
        return rows.stream()
                .sorted(Comparator.comparing(ChargerPlacement::listed)
                        .thenComparingLong(ChargerPlacement::finishedBy)
                        .reversed())
                .map(ChargerPlacement::station);
    }

    /**
     * The report, addressed to its station.
     *
     * @return null if a zone that the charger has just left has not answered in time
     */
    @Nullable
    Report route(Report report, long receivedAt, Roster roster, Map<String, String> zones) {
        String charger = report.envelope().charger();
        if (charger == null) {
            return report;
        }
        RosterEntry entry = roster.ofCharger(charger);
        String station = entry == null ? report.envelope().station() : entry.id();
        String zone = zones.get(station);
        if (report instanceof Event.SessionStart
                || report instanceof Event.SessionEnd
                || report instanceof SessionNews) {
            if (!awaitOtherZones(charger, zone)) {
                return null;
            }
            Map<String, ChargerPlacement> rows = rowCache.placements(charger);
            ChargerPlacement own = zone == null ? null : rows.get(zone);
            Optional<ChargerPlacement> owner = rows.values().stream()
                    .filter(row -> Placements.owns(row, report, receivedAt))
                    .max(Comparator.comparingLong(ChargerPlacement::changedAt));
            // Another gateway may have a newer list.
            Optional<ChargerPlacement> newer = rows.values().stream()
                    .filter(row -> row.listed() && own != null && !own.listed() && row.changedAt() >= own.changedAt())
                    .findFirst();
            station = owner.or(() -> newer).map(ChargerPlacement::station).orElse(station);
        }
        return addressed(report, station);
    }

    private boolean awaitOtherZones(String charger, @Nullable String zone) {
        while (true) {
            Optional<Departure> awaited = leaving(charger)
                    .filter(entry -> !entry.getKey().equals(zone))
                    .map(Map.Entry::getValue)
                    .findFirst();
            if (awaited.isEmpty() || System.nanoTime() - awaited.get().deadlineNanos() > 0) {
                return awaited.isEmpty();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    private Stream<Map.Entry<String, Departure>> leaving(String charger) {
        Map<String, Departure> byZone = departures.get(charger);
        if (byZone == null) {
            return Stream.empty();
        }
        byZone.entrySet().removeIf(entry -> {
            ChargerPlacement row = rowCache.placements(charger).get(entry.getKey());
            return rowCache.clockOf(entry.getKey())
                    >= entry.getValue().at() + (row != null && row.listed() ? REFUSED_AFTER : 0);
        });
        return byZone.entrySet().stream();
    }

    /** It has the time zone of the nearest station that is listed, since zones keep none. */
    private static RosterEntry standIn(ListedStation listing, String charger, Roster roster) {
        KnownStation known = KnownStation.of(listing, Set.of(), true);
        ZoneId timeZone = roster.entries().stream()
                .min(Comparator.comparingDouble(entry -> KnownStation.of(entry).milesTo(known)))
                .map(RosterEntry::timeZone)
                .orElse(ZoneOffset.UTC);
        Station station = new Station(
                listing.station(),
                listing.name(),
                known.position(),
                listing.speedClass(),
                Capacity.NONE,
                Service.of(1, 1),
                Terms.at(listing.normalPrice()),
                listing.access(),
                null);
        return new RosterEntry(station, List.of(new ChargePoint(charger, 1)), timeZone, null, true, false);
    }

    private static Report addressed(Report report, String station) {
        Envelope old = report.envelope();
        if (old.station().equals(station)) {
            return report;
        }
        Envelope to =
                new Envelope(old.id(), old.direct(), station, old.charger(), old.deviceTime(), old.silentAfterMillis());
        if (report instanceof Event.SessionStart start) {
            return new Event.SessionStart(
                    to,
                    start.connector(),
                    start.session(),
                    start.handle(),
                    start.meterKwh(),
                    start.quote(),
                    start.shownPrice());
        } else if (report instanceof Event.SessionEnd end) {
            return new Event.SessionEnd(
                    to, end.handle(), end.kwh(), end.meterKwh(), end.chargingEndedAt(), end.samples(), end.finality());
        } else if (report instanceof Event.Charging news) {
            return new Event.Charging(to, news.connector(), news.handle(), news.phase());
        } else if (report instanceof Event.EnergyReading reading) {
            return new Event.EnergyReading(to, reading.connector(), reading.handle(), reading.meterKwh());
        } else if (report instanceof Event.Status status) {
            return new Event.Status(to, status.connector(), status.status(), status.phase());
        }
        return report instanceof Event.Heartbeat ? new Event.Heartbeat(to) : report;
    }
}
