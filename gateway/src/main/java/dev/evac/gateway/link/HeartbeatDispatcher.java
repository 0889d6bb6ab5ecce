package dev.evac.gateway.link;

import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Namespace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps heartbeats that come on time out of the event log, which would otherwise hold little else.
 *
 * <p>A sender is a charger, or a whole station. It is <em>steady</em> from a heartbeat that comes on time, and its zone
 * then takes it as present. Every heartbeat goes to a compacted topic that all gateways read. When a steady sender's
 * last one there grows old, any gateway tells the zone its time, before the sender's quiet time is up. So a charger falls
 * silent, and a station stale, just when it would if the log had every heartbeat.
 */
public final class HeartbeatDispatcher {
    /** Shares of the quiet time. They differ, so that no gateway leaves out a heartbeat while another ends the run. */
    private static final double ON_TIME = 0.75;

    private static final double OVERDUE = 0.85;

    /** The zone must see a heartbeat that has waited this long, since a backlog holds its prices. */
    private static final long BACKLOG = 5 * Times.SECOND;

    /** The zone must also see one whose own time is this far off, since it may reject it. */
    private static final long CLOCK_ERROR = 4 * Times.MINUTE;

    private final Dispatcher dispatcher;
    private final RowCache rows;

    /** When this gateway last ended a run of heartbeats at each station. */
    private final Map<String, Long> endedAt = new ConcurrentHashMap<>();

    HeartbeatDispatcher(Dispatcher dispatcher, RowCache rows) {
        this.dispatcher = dispatcher;
        this.rows = rows;
    }

    /** To be called every second or so. A status that still shows such a sender as steady has it sent again. */
    @SuppressWarnings("FutureReturnValueIgnored") // One that is lost is counted, and sent again.
    public void endOverdue() {
        if (dispatcher.isAttached()) {
            long now = dispatcher.now();
            overdue(now).forEach(presence -> dispatcher.send(presence.station(), now, presence));
        }
    }

    /** The events that end the runs whose last heartbeat is old. The caller must send them. */
    List<Event.Presence> overdue(long now) {
        LiveRules rules = dispatcher.settings().rules();
        List<Event.Presence> ends = new ArrayList<>();
        for (StationStatus status : rows.statuses()) {
            steadyIn(status).forEach((sender, promise) -> {
                Long last = rows.lastHeartbeat(status.station(), sender);
                if (last == null || now - last > OVERDUE * (double) rules.quietMillis(promise)) {
                    ends.add(new Event.Presence(
                            status.station(), sender.equals(StationStatus.WHOLE_STATION) ? null : sender, false, last));
                }
            });
        }
        ends.forEach(end -> endedAt.put(end.station(), now));
        return ends;
    }

    CompletableFuture<?> send(EventLog log, Event.Heartbeat heartbeat, long receivedAt) {
        Envelope envelope = heartbeat.envelope();
        String station = envelope.station();
        if (envelope.deviceTime() != null && Math.abs(envelope.deviceTime() - receivedAt) > CLOCK_ERROR) {
            return dispatcher.send(station, receivedAt, heartbeat);
        }
        String sender = Objects.requireNonNullElse(envelope.charger(), StationStatus.WHOLE_STATION);
        StationStatus status = rows.status(station);
        Long known = status == null ? null : steadyIn(status).get(sender);
        long promise = envelope.charger() != null && envelope.silentAfterMillis() != null
                ? envelope.silentAfterMillis()
                : Objects.requireNonNullElse(known, 0L);
        Long before = rows.lastHeartbeat(station, sender);
        boolean onTime = dispatcher.now() - receivedAt <= BACKLOG
                && (before == null
                        || receivedAt - before
                                <= ON_TIME
                                        * (double) dispatcher.settings().rules().quietMillis(promise));

        LastHeartbeat last = new LastHeartbeat(
                /* run= */ Namespace.LIVE_RUN,
                /* station= */ station,
                /* charger= */ sender,
                /* heardAt= */ Math.max(receivedAt, Objects.requireNonNullElse(before, 0L)));
        rows.take(last);
        if (onTime && known != null && known == promise) {
            return dispatcher.counted(heartbeat, log.share(last));
        }
        return Dispatcher.all(List.of(
                log.share(last),
                dispatcher.send(station, receivedAt, heartbeat),
                onTime
                        ? dispatcher.send(
                                station, receivedAt, new Event.Presence(station, envelope.charger(), true, receivedAt))
                        : CompletableFuture.completedFuture(true)));
    }

    /** A status from before this gateway ended a run there says nothing of who is steady now. */
    private Map<String, Long> steadyIn(StationStatus status) {
        return status.steady().isEmpty() || status.postedAt() < endedAt.getOrDefault(status.station(), 0L)
                ? Map.of()
                : status.steady();
    }
}
