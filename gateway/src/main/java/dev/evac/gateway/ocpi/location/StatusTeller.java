package dev.evac.gateway.ocpi.location;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.live.DeviceTimes;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.row.StationStatus;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the zones what the mirror says of each EVSE, and that the feed is alive. Only what differs from a zone's view
 * is sent, so a restart or a pull of all Locations adds little to the log, and a send that failed is made again.
 */
public final class StatusTeller {

    /** What a zone has heard of a charger. */
    private record Told(String station, PlaceStatus status, long time) {}

    private final LocationMirror mirror;
    private final Dispatcher dispatcher;
    private final BooleanSupplier infersSessions;
    private final Map<String, MirroredLocation> changed = new ConcurrentHashMap<>();
    private final Map<String, Told> told = new HashMap<>();
    private final Map<String, Long> vouchedAt = new HashMap<>();
    private @Nullable Roster roster;
    private long lookedAt;

    public StatusTeller(LocationMirror mirror, Dispatcher dispatcher, BooleanSupplier infersSessions) {
        this.mirror = mirror;
        this.dispatcher = dispatcher;
        this.infersSessions = infersSessions;
        mirror.onChange(location -> changed.put(location.key(), location));
    }

    /** Sends what has changed, and waits for Kafka to have it. */
    public synchronized void tell() {
        Roster current = dispatcher.roster();
        if (!current.equals(roster)) {
            roster = current;
            lookedAt = 0;
            told.keySet().removeIf(charger -> current.ofCharger(charger) == null);
            mirror.all().forEach(location -> changed.putIfAbsent(location.key(), location));
        }
        List<MirroredLocation> locations = List.copyOf(changed.values());
        Map<String, Told> telling = new HashMap<>();
        List<CompletableFuture<?>> sent = new ArrayList<>();
        long now = dispatcher.now();
        for (MirroredLocation location : locations) {
            for (MirroredLocation.Evse evse : location.evses()) {
                RosterEntry entry = current.ofCharger(evse.charger());
                if (entry != null && entry.placesOf(evse.charger()) > 0) {
                    telling.put(
                            evse.charger(),
                            tell(entry.id(), evse, now, report -> sent.add(dispatcher.send(report, now))));
                }
            }
        }
        Dispatcher.all(sent).join();
        told.putAll(telling);
        locations.forEach(location -> changed.remove(location.key(), location));
    }

    /** Sends a heartbeat for each station that is halfway to being stale, if the feed has answered of late. */
    public synchronized void vouch(long answeredAt) {
        long now = dispatcher.now();
        long stale = dispatcher.settings().rules().staleMillis();
        if (now - answeredAt > stale / 2 || Math.abs(now - lookedAt) < Times.SECOND) {
            return;
        }
        lookedAt = now;
        List<String> due = dispatcher.roster().entries().stream()
                .map(RosterEntry::id)
                .filter(station -> now - heardAt(station) > stale / 2)
                .toList();
        Dispatcher.all(due.stream()
                        .map(station -> dispatcher.send(
                                new Event.Heartbeat(new Envelope(null, false, station, null, null, null)), now))
                        .toList())
                .join();
        due.forEach(station -> vouchedAt.put(station, now));
    }

    private long heardAt(String station) {
        StationStatus status = dispatcher.rowCache().status(station);
        Long heardAt = status == null ? null : dispatcher.rowCache().heardAt(status);
        return Math.max(vouchedAt.getOrDefault(station, 0L), heardAt == null ? 0 : heardAt);
    }

    private Told tell(String station, MirroredLocation.Evse evse, long now, Consumer<Report> send) {
        Told before = told.get(evse.charger());
        boolean known = before != null && before.station().equals(station);
        PlaceStatus status = evse.status().place;
        if (before != null && known && before.status() == status) {
            return before;
        }
        Plug plug = plugOf(station, evse.charger());
        PlaceStatus was = before != null && known ? before.status() : plug == null ? PlaceStatus.FREE : plug.status();
        // Some feeds change a status and leave its time, which the zone would take for old news.
        boolean dated = DeviceTimes.faultOf(evse.updatedAt(), now) == null
                && (before == null || evse.updatedAt() > before.time());
        long time = dated ? Math.min(evse.updatedAt(), now) : now;
        Envelope envelope = new Envelope(null, false, station, evse.charger(), time, null);
        if (status != was) {
            send.accept(new Event.Status(envelope, 1, status));
        }
        // No end is ever sent, so the zone writes its outcome as a guess, with no energy.
        if (status == PlaceStatus.OCCUPIED
                && (was == PlaceStatus.FREE || plug == null || plug.session() == null)
                && infersSessions.getAsBoolean()) {
            String session = "inferred-" + time;
            send.accept(new Event.SessionStart(envelope, 1, session, session, null, null, null));
        }
        return new Told(station, status, dated || status != was ? time : evse.updatedAt());
    }

    private @Nullable Plug plugOf(String station, String charger) {
        StationStatus status = dispatcher.rowCache().status(station);
        return Stream.ofNullable(status)
                .flatMap(row -> row.plugs().stream())
                .filter(plug -> plug.charger().equals(charger) && plug.connector() == 1)
                .findFirst()
                .orElse(null);
    }
}
