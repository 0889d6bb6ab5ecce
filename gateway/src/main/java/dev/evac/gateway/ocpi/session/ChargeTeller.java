package dev.evac.gateway.ocpi.session;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.ocpi.location.StatusTeller;
import dev.evac.gateway.ocpi.session.TrackedSession.Told;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Finality;
import dev.evac.model.event.Report;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes what waits in the inbox into events, so that a session is one outcome however it is reported. A session's id
 * and start are on disk before its zone hears of them. So whatever is sent again after a kill is a repeat to the zone.
 */
public final class ChargeTeller {

    private static final long WAIT_FOR_LOCATION = Times.DAY;

    /** Longer than a bill can be corrected for. */
    private static final long TRACKED_FOR = 35 * Times.DAY;

    private static final int MOST_AT_ONCE = 500;

    /** One charger's. */
    private record Tracked(List<TrackedSession> sessions) {}

    private final ChargeInbox inbox;
    private final LocationMirror mirror;
    private final StatusTeller statuses;
    private final Dispatcher dispatcher;
    private final ObjectFolder<Tracked> folder;
    private final Function<RosterEntry, @Nullable Double> shownPrice;
    private final Runnable onGap;
    private final Set<String> strays = new HashSet<>();

    /** {@code onGap} hears of a session at an EVSE that is not known. */
    public ChargeTeller(
            ChargeInbox inbox,
            LocationMirror mirror,
            StatusTeller statuses,
            Dispatcher dispatcher,
            Path folder,
            Clock clock,
            Function<RosterEntry, @Nullable Double> shownPrice,
            Runnable onGap) {
        this.inbox = inbox;
        this.mirror = mirror;
        this.statuses = statuses;
        this.dispatcher = dispatcher;
        this.folder = new ObjectFolder<>(folder, Tracked.class, clock);
        this.shownPrice = shownPrice;
        this.onGap = onGap;
    }

    /** Sends all that can be sent, and waits for Kafka to have it. Any thread may call it. */
    public void tellAll() {
        boolean more = true;
        while (more) {
            more = tellOldest();
        }
    }

    /** Sends the oldest that waits at each charger, up to a limit. Returns whether it sent any. */
    private synchronized boolean tellOldest() {
        Map<String, ChargeInbox.Waiting> oldest = new HashMap<>();
        Comparator<ChargeInbox.Waiting> order = Comparator.<ChargeInbox.Waiting>comparingLong(
                        one -> one.charge().start())
                .thenComparing(one -> one.charge().kind());
        for (ChargeInbox.Waiting waiting : inbox.waiting()) {
            String charger = chargerOf(waiting);
            if (charger != null) {
                oldest.merge(charger, waiting, BinaryOperator.minBy(order));
            }
        }
        // An AVAILABLE of the same second would end the next car's session, if it came after that one's start.
        statuses.tell();
        List<CompletableFuture<?>> sent = new ArrayList<>();
        List<Runnable> afterwards = new ArrayList<>();
        oldest.entrySet().stream()
                .limit(MOST_AT_ONCE)
                .forEach(next -> afterwards.add(tell(next.getKey(), next.getValue(), sent)));
        Dispatcher.all(sent).join();
        afterwards.forEach(Runnable::run);
        return !afterwards.isEmpty();
    }

    public synchronized void sweep() {
        folder.sweep(TRACKED_FOR);
    }

    /** Null if it must wait for its EVSE to be listed, or there is nothing to tell. */
    private @Nullable String chargerOf(ChargeInbox.Waiting waiting) {
        ReportedCharge charge = waiting.charge();
        MirroredLocation location = mirror.get(charge.party(), charge.location());
        String charger = location == null ? null : location.chargerOf(charge.evse());
        if (!charge.hasBegun()) {
            dispatcher.count(OcpiServer.SOURCE, "not_begun");
            inbox.done(waiting);
        } else if (charger != null && dispatcher.ofSessionsAt(charger) != null) {
            strays.remove(charge.key());
            return charger;
        } else if (dispatcher.now() - waiting.receivedAt() > WAIT_FOR_LOCATION
                || (waiting.history() && (location == null || charger == null || !location.isListed()))) {
            dispatcher.reject(
                    OcpiServer.SOURCE,
                    "unknown_charger",
                    charge.label() + " is at " + placeOf(charge)
                            + ", which is no station of evac's, so it has no outcome.");
            strays.remove(charge.key());
            inbox.done(waiting);
        } else if (charger == null && strays.add(charge.key())) {
            dispatcher.reject(
                    OcpiServer.SOURCE,
                    "unknown_location",
                    charge.label() + " is at " + placeOf(charge)
                            + ", which evac does not have. It waits a day for that Location.");
            onGap.run();
        }
        return null;
    }

    /** Returns what is to be done once Kafka has the events. */
    private Runnable tell(String charger, ChargeInbox.Waiting waiting, List<CompletableFuture<?>> sent) {
        ReportedCharge charge = waiting.charge();
        RosterEntry entry = dispatcher.ofSessionsAt(charger);
        Tracked stored = folder.get(charger);
        List<TrackedSession> sessions = new ArrayList<>(stored == null ? List.of() : stored.sessions());
        Optional<TrackedSession> found = TrackedSession.find(sessions, charge);
        if (entry == null) {
            return () -> {};
        }
        if (charge.state() == ReportedCharge.State.INVALID && found.isEmpty()) {
            dispatcher.count(OcpiServer.SOURCE, "invalid_session");
            return () -> inbox.done(waiting);
        }
        TrackedSession before = found.orElseGet(() -> TrackedSession.of(charge));
        if (found.isEmpty()) {
            TrackedSession.makeRoom(sessions);
            sessions.add(before);
            folder.put(charger, new Tracked(sessions));
        }
        TrackedSession after = before.after(charge);
        reports(entry, charger, before, after, waiting)
                .forEach(report -> sent.add(dispatcher.send(report, waiting.receivedAt())));
        return () -> {
            if (!after.equals(before)) {
                sessions.set(sessions.indexOf(before), after);
                folder.put(charger, new Tracked(sessions));
            }
            noteConflict(before, charge);
            inbox.done(waiting);
        };
    }

    private List<Report> reports(
            RosterEntry entry,
            String charger,
            TrackedSession before,
            TrackedSession after,
            ChargeInbox.Waiting waiting) {
        ReportedCharge charge = waiting.charge();
        String id = before.id();
        long start = before.start();
        long latest = Math.max(
                start, Objects.requireNonNullElse(after.end(), Math.min(charge.updatedAt(), waiting.receivedAt())));
        Function<Long, Envelope> at = time -> new Envelope(null, false, entry.id(), charger, time, null);
        Long parkedSince = charge.periods().parkedSince();
        Long parked = parkedSince == null ? null : Math.max(start, Math.min(latest, parkedSince));
        List<Report> reports = new ArrayList<>();
        if (before.told() == Told.NOTHING) {
            reports.add(new Event.SessionStart(at.apply(start), 1, id, id, null, null, shownPrice.apply(entry)));
        }
        if (after.told() == Told.START) {
            if (after.kwh() > before.kwh()) {
                reports.add(new Event.EnergyReading(at.apply(parked == null ? latest : parked), 1, id, after.kwh()));
            }
            if (after.parked() != before.parked()) {
                reports.add(
                        parked == null
                                ? new Event.Charging(at.apply(latest), 1, id, ChargingPhase.CHARGING)
                                : new Event.Charging(at.apply(parked), 1, id, ChargingPhase.ENDED));
            }
        } else if (after.told() != before.told() || (after.told() == Told.END && charge.end() != null)) {
            double kwh = charge.kwh();
            reports.add(new Event.SessionEnd(
                    at.apply(latest),
                    id,
                    kwh,
                    null,
                    parked,
                    charge.periods().samples(start, latest, kwh),
                    charge.state() == ReportedCharge.State.INVALID
                            ? Finality.VOID
                            : after.told() == Told.END ? Finality.PROVISIONAL : Finality.FINAL));
        }
        return reports;
    }

    private void noteConflict(TrackedSession before, ReportedCharge charge) {
        if (before.told() == Told.FINAL_END && charge.isLastWord() && charge.kwh() != before.kwh()) {
            dispatcher.reject(
                    OcpiServer.SOURCE,
                    "conflicting_end",
                    charge.label() + " comes after session " + before.id()
                            + " was settled with other energy, and that bill stands. Settle it outside evac.");
        }
    }

    private static String placeOf(ReportedCharge charge) {
        return "EVSE " + charge.evse() + " of Location " + charge.location();
    }
}
