package dev.evac.gateway.link;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.roster.ZoneAssignment;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Booking;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.schemas.avro.SchemaNames;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends each event to its station's zone, keeps the zones in step with the roster, and moves their clocks. */
public final class Dispatcher {
    /** Zones renew a price after a third of its validity, so a tick or two may be late. */
    private static final int TICKS_PER_VALIDITY = 6;

    /** The zone that an event for all of them names. */
    static final String ALL = "*";

    private final RowCache rowCache;
    private final TreeDispatcher trees;
    private final Clock clock;
    private final MeterRegistry meters;
    private final ChargerRouter router;
    private final ListReview review;
    private final PilotDispatcher pilots;
    private final HeartbeatDispatcher heartbeats;
    private final Map<String, String> zones = new ConcurrentHashMap<>();
    private final AtomicLong rejectNumbers = new AtomicLong();
    private volatile Roster roster;
    private volatile @Nullable EventLog log;
    private volatile boolean played;
    private volatile long tickedAt;
    private volatile long attachedAt;
    private @Nullable Roster installed;

    public Dispatcher(Roster roster, RowCache rowCache, Clock clock, MeterRegistry meters) {
        this.roster = roster;
        this.rowCache = rowCache;
        this.clock = clock;
        this.meters = meters;
        router = new ChargerRouter(rowCache);
        trees = new TreeDispatcher(this);
        review = new ListReview(this, meters);
        pilots = new PilotDispatcher(rowCache);
        heartbeats = new HeartbeatDispatcher(this, rowCache);
    }

    public Roster roster() {
        return roster;
    }

    /** The station that a charger reports to. One that has left the list is heard while a session runs there. */
    public @Nullable RosterEntry ofCharger(String charger) {
        RosterEntry entry = roster.ofCharger(charger);
        return entry != null ? entry : router.former(roster, charger, true);
    }

    /** The same, for as long as the end of a session could correct a bill. */
    public @Nullable RosterEntry ofSessionsAt(String charger) {
        RosterEntry entry = roster.ofCharger(charger);
        return entry != null ? entry : router.former(roster, charger, false);
    }

    public ListReview review() {
        return review;
    }

    public PilotDispatcher pilots() {
        return pilots;
    }

    public HeartbeatDispatcher heartbeats() {
        return heartbeats;
    }

    public TreeDispatcher trees() {
        return trees;
    }

    public RowCache rowCache() {
        return rowCache;
    }

    public long now() {
        return clock.millis();
    }

    public boolean isAttached() {
        return log != null;
    }

    public long attachedAt() {
        return attachedAt;
    }

    /** Whether every station's price is being renewed, which takes every part of the pipeline. */
    public boolean isReady() {
        return isAttached() && roster.entries().stream().allMatch(entry -> rowCache.isCurrent(entry.id()));
    }

    public LiveSettings settings() {
        return roster.settings().with(rowCache.overrides());
    }

    public @Nullable String zoneOf(String station) {
        return zones.get(station);
    }

    /** Starts to use the log. The row cache must have caught up, since it says where known stations are. */
    public void attach(EventLog newLog) {
        Roster first = review.first(roster);
        synchronized (this) {
            attachedAt = now();
            install(newLog, first);
            roster = first;
            log = newLog;
        }
    }

    /** Takes a station list that has been reviewed. If the log does not take it, the old one stays. */
    synchronized void reload(Roster next) {
        EventLog current = log;
        if (current != null) {
            install(current, next);
        }
        roster = next;
    }

    /** Whether a report has a station to go to. */
    public boolean canSend(Report report) {
        String charger = report.envelope().charger();
        return zones.containsKey(report.envelope().station()) || (charger != null && roster.ofCharger(charger) != null);
    }

    /**
     * Sends a report to the station that it belongs to by now, which need not be the one that it names, or to that
     * station's power tree, or to both.
     */
    public CompletableFuture<?> send(Report report, long receivedAt) {
        if (report instanceof Event.Battery || (report instanceof Event.GridLimit limit && isForSlots(limit))) {
            return all(List.of(sendToZone(report, receivedAt), trees.send(report, receivedAt)));
        }
        boolean forTree = report instanceof Event.Meter
                || report instanceof Event.LimitApplied
                || report instanceof Event.GridLimit;
        return forTree ? trees.send(report, receivedAt) : sendToZone(report, receivedAt);
    }

    /** A station that does not share power takes a plain limit as a number of slots. One that has kept such a limit hears of its end. */
    private boolean isForSlots(Event.GridLimit limit) {
        RosterEntry entry = roster.station(limit.envelope().station());
        StationStatus status = rowCache.status(limit.envelope().station());
        return !limit.feeder()
                && limit.from() == null
                && (limit.kw() != null || limit.amps() == null)
                && (entry == null || entry.station().supply() == null || (status != null && status.gridKw() != null));
    }

    private CompletableFuture<?> sendToZone(Report report, long receivedAt) {
        Report routed = router.route(report, receivedAt, roster, zones);
        if (routed == null) {
            return CompletableFuture.failedFuture(new RunFailedException("The zone that charger "
                    + report.envelope().charger() + " has left does not answer. Check the streams role."));
        }
        EventLog current = log;
        return routed instanceof Event.Heartbeat heartbeat
                        && zones.containsKey(heartbeat.envelope().station())
                        && current != null
                ? heartbeats.send(current, heartbeat, receivedAt)
                : send(routed.envelope().station(), receivedAt, routed.event());
    }

    public CompletableFuture<?> send(String station, long receivedAt, Event event) {
        String zone = zones.get(station);
        EventLog current = log;
        return zone == null || current == null ? unattached() : append(current, zone, receivedAt, event);
    }

    /** Sends to every zone, also to one whose stations have all left the list and may come back. */
    public CompletableFuture<?> broadcast(Event event) {
        EventLog current = log;
        return current == null
                ? unattached()
                : all(Set.copyOf(zones.values()).stream()
                        .map(zone -> append(current, zone, now(), event))
                        .toList());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A lost tick is counted, and the next one does its work.
    public void tickIfDue() {
        if (isAttached() && !played && now() - tickedAt >= settings().rules().validMillis() / TICKS_PER_VALIDITY) {
            tickedAt = now();
            tick();
        }
    }

    /** For a recorded log. Only {@link #tick} then moves the zones' clocks, so that no row depends on timing. */
    public void markAsPlayed() {
        played = true;
    }

    public boolean isPlayed() {
        return played;
    }

    /** One tick moves every zone of a partition, so an idle log grows no faster with more zones. */
    public CompletableFuture<?> tick() {
        EventLog current = log;
        return current == null ? unattached() : append(current, ALL, now(), new Event.TickAll());
    }

    /**
     * Records input that never reached a topic. Its content is left out, because it may hold a card's id.
     *
     * @param source how it came, such as {@code ocpp}
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The counter has it even if Kafka is away.
    public void reject(String source, String reason, String detail) {
        count(source, reason);
        EventLog current = log;
        if (current != null) {
            long now = now();
            long number = rejectNumbers.updateAndGet(last -> Math.max(last + 1, now * 1000));
            current.reject(
                    new Reject(source, -1, number, now, Namespace.LIVE_RUN, null, reason, detail, null, null, 0));
        }
    }

    /** Counts input that was not used, where a reject for each would be too many. */
    public void count(String source, String reason) {
        meters.counter("evac.gateway.refused", "source", source, "reason", reason)
                .increment();
    }

    /** A session that names a wrong quote still counts, but pays no locked price, which the operator should see. */
    public void countIfNotBooked(String quote, String station) {
        Booking booking = rowCache.quotes().booking(quote);
        if (booking == null || !booking.station().equals(station)) {
            meters.counter("evac.unknown.quotes").increment();
        }
    }

    public static CompletableFuture<?> all(List<? extends CompletableFuture<?>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new));
    }

    private void install(EventLog to, Roster next) {
        rowCache.statuses().forEach(status -> zones.put(status.station(), status.zone()));
        Set<String> heardFrom =
                rowCache.statuses().stream().map(StationStatus::zone).collect(Collectors.toSet());
        Set<String> knownZones = Set.copyOf(zones.values());
        Map<String, String> placed = ZoneAssignment.of(next, Map.copyOf(zones));
        Roster before = installed;
        // Until the log has taken all of this, nothing is known to be installed.
        installed = null;
        zones.putAll(placed);
        long now = now();
        router.relist(before, next, zones, now);
        List<CompletableFuture<?>> sent = new ArrayList<>();
        // After a long stop, no price may rest on chargers that were last heard before it.
        heartbeats
                .overdue(now)
                .forEach(end -> sent.add(append(to, requireNonNull(zones.get(end.station())), now, end)));
        for (String zone : new TreeSet<>(zones.values())) {
            if (before == null
                    || !knownZones.contains(zone)
                    || !before.settings().equals(next.settings())) {
                sent.add(append(to, zone, now, new Event.Configure(next.settings())));
            }
            if (!heardFrom.contains(zone)) {
                rowCache.overrides()
                        .forEach((name, value) -> sent.add(append(to, zone, now, new Event.Adjust(null, name, value))));
            }
        }
        zones.forEach((station, zone) -> {
            RosterEntry entry = next.station(station);
            RosterEntry was = before == null ? null : before.station(station);
            StationStatus status = rowCache.status(station);
            if (entry != null
                    && (was == null
                            || !next.installOf(entry)
                                    .equals(requireNonNull(before).installOf(was)))) {
                sent.add(append(to, zone, now, next.installOf(entry)));
            } else if (entry == null && (was != null || (status != null && !status.retired()))) {
                sent.add(append(to, zone, now, new Event.Retire(station)));
            }
        });
        if (next.settings().rules().pilot()) {
            pilots.missing(Set.copyOf(zones.values()), now)
                    .forEach((zone, pilot) -> sent.add(append(to, zone, now, pilot)));
        }
        sent.addAll(trees.install(to, next));
        try {
            all(sent).join();
        } catch (CompletionException e) {
            throw new RunFailedException(
                    "Kafka did not take the station list (" + e.getCause()
                            + "). Check the brokers, and the right to write to evac.events and evac.power-events.",
                    e);
        }
        installed = next;
    }

    private CompletableFuture<?> append(EventLog to, String zone, long time, Event event) {
        return counted(event, to.append(new ZoneEvent(Namespace.LIVE_RUN, zone, time, event)));
    }

    CompletableFuture<?> counted(Event event, CompletableFuture<?> appended) {
        String kind = SchemaNames.snakeCase(event.getClass().getSimpleName());
        return appended.whenComplete((done, failure) -> meters.counter(
                        "evac.events", "kind", kind, "result", failure == null ? "written" : "failed")
                .increment());
    }

    static CompletableFuture<?> unattached() {
        return CompletableFuture.failedFuture(new RunFailedException("The gateway has not reached Kafka yet."));
    }
}
