package dev.evac.gateway.ocpi.session;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Sessions and CDRs on disk. One <em>waits</em> from when it is taken until the zones have heard of it, so a push can
 * be acknowledged at once, whether or not Kafka is there or its EVSE is listed yet. Then it is <em>kept</em> for a week,
 * for patches, for the partner's GET, and to know an older version.
 */
public final class ChargeInbox {

    /** The reason for which an object is refused only for now. */
    public static final String FULL = "inbox_full";

    private static final long KEPT_FOR = Times.WEEK;
    private static final int MOST_WAITING = 50_000;

    /** {@code history} was pulled, and is too old to be patched or asked for. */
    private record Stored(ChargeKind kind, ObjectNode object, long receivedAt, boolean history) {}

    record Waiting(ReportedCharge charge, long receivedAt, boolean history) {}

    private final ObjectFolder<Stored> waitingFolder;
    private final ObjectFolder<Stored> keptFolder;
    private final Dispatcher dispatcher;
    private final Map<String, Waiting> waiting = new ConcurrentHashMap<>();
    private volatile boolean used;

    public ChargeInbox(Path folder, Dispatcher dispatcher, Clock clock) {
        this.dispatcher = dispatcher;
        waitingFolder = new ObjectFolder<>(folder.resolve("waiting"), Stored.class, clock);
        keptFolder = new ObjectFolder<>(folder.resolve("kept"), Stored.class, clock);
        waitingFolder.forEach(stored -> {
            ReportedCharge charge = ReportedCharge.of(stored.kind(), stored.object());
            waiting.put(charge.key(), new Waiting(charge, stored.receivedAt(), stored.history()));
        });
        used = !waiting.isEmpty() || !keptFolder.isEmpty();
    }

    /** Whether the partner has been sending Sessions or CDRs. */
    public boolean isUsed() {
        return used;
    }

    public int size() {
        return waiting.size();
    }

    /** Takes an object of a page. */
    public void takePulled(ChargeKind kind, ObjectNode sent) {
        take(kind, sent, true);
    }

    public synchronized void sweep() {
        keptFolder.sweep(KEPT_FOR);
    }

    Collection<Waiting> waiting() {
        return waiting.values();
    }

    synchronized @Nullable ObjectNode get(String key) {
        Stored stored = waiting.containsKey(key) ? waitingFolder.get(key) : keptFolder.get(key);
        return stored == null ? null : stored.object();
    }

    /** Returns false for a Session that is not known. */
    synchronized boolean patch(String key, ObjectNode patch) {
        ObjectNode session = get(key);
        if (session != null) {
            ArrayNode periods = ChargingPeriods.patched(session, patch);
            OcpiFields.patch(session, patch);
            take(ChargeKind.SESSION, periods.isEmpty() ? session : session.set(ChargingPeriods.FIELD, periods), false);
        }
        return session != null;
    }

    /** Returns whether the object is new. */
    synchronized boolean take(ChargeKind kind, ObjectNode sent, boolean pulled) {
        ObjectNode object = kind.withoutDriver(sent);
        long now = dispatcher.now();
        OcpiFields.requireUpdatedBy(object, now);
        String key = kind.keyOf(OcpiParty.of(object), OcpiFields.id(object, "id"));
        ObjectNode known = get(key);
        Stored stored = new Stored(kind, object, now, pulled && OcpiFields.lastUpdated(object) < now - KEPT_FOR);
        if (object.path("credit").asBoolean()) {
            return takeCredit(key, stored, known == null);
        }
        ReportedCharge charge = ReportedCharge.of(kind, object);
        charge.check(now);
        if (known != null
                && (kind == ChargeKind.CDR
                        || known.equals(object)
                        || isOlder(charge, ReportedCharge.of(kind, known)))) {
            if (!pulled) {
                dispatcher.count(OcpiServer.SOURCE, known.equals(object) ? "repeat" : "outdated");
            }
            return false;
        }
        if (waiting.size() >= MOST_WAITING && !waiting.containsKey(key)) {
            throw new OcpiException(
                    503,
                    OcpiException.SERVER_ERROR,
                    FULL,
                    Text.count(MOST_WAITING) + " sessions wait for Kafka or for their Locations. Send it again later.");
        }
        waitingFolder.put(key, stored);
        waiting.put(key, new Waiting(charge, now, stored.history()));
        used = true;
        return known == null;
    }

    /** The zones have heard of it, or never will. A newer version that has come since goes on waiting. */
    synchronized void done(Waiting told) {
        String key = told.charge().key();
        Stored stored = told.equals(waiting.get(key)) ? waitingFolder.get(key) : null;
        if (stored != null && !stored.history()) {
            keptFolder.put(key, stored);
        }
        if (waiting.remove(key, told)) {
            waitingFolder.remove(key);
        }
    }

    /** Times count whole seconds, so within one, a Session that has come less far is the older. */
    private static boolean isOlder(ReportedCharge sent, ReportedCharge known) {
        return sent.updatedAt() < known.updatedAt()
                || (sent.updatedAt() == known.updatedAt() && sent.state().compareTo(known.state()) < 0);
    }

    /** A credit takes back the partner's invoice. The session still took place, and evac's bill cannot be withdrawn. */
    private boolean takeCredit(String key, Stored credit, boolean isNew) {
        if (isNew) {
            String credited = OcpiFields.id(credit.object(), "credit_reference_id");
            keptFolder.put(key, credit);
            dispatcher.reject(
                    OcpiServer.SOURCE,
                    "credit_cdr",
                    "CDR " + credited + " of " + OcpiParty.of(credit.object())
                            + " has been credited, but evac's bill for it stands. Settle it outside evac.");
        }
        return isNew;
    }
}
