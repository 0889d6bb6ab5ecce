package dev.evac.gateway.ocpi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.session.ChargeInbox;
import dev.evac.gateway.ocpi.wire.InterfaceRole;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiClient;
import dev.evac.gateway.ocpi.wire.OcpiEndpoint;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.gateway.ocpi.wire.PagedList;
import dev.evac.gateway.ocpi.wire.Partner;
import dev.evac.gateway.ocpi.wire.PartnerException;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.time.Times;
import java.net.URI;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Pulls what has changed in one of the partner's lists. Its cursor is on disk, and moves only once every object before
 * it is, so a pull that is cut short is made again. Every few hours a <em>thorough</em> pull asks for more than is due.
 */
final class ModulePull {

    /** An object may show in a list some time after its {@code last_updated}, and clocks differ. */
    private static final long OVERLAP = 10 * Times.MINUTE;

    private static final long BETWEEN_THOROUGH = 6 * Times.HOUR;
    private static final int MOST_REMEMBERED_FAULTS = 10_000;

    /** {@code upTo} is when the last whole pull of {@code endpoint} began. */
    record Cursor(String endpoint, long upTo, long thoroughAt) {}

    /** What a module does with its objects. */
    interface Taker {

        /** Where a thorough pull starts; null for the beginning. {@code due} is null if there has been no pull. */
        @Nullable
        Long thoroughFrom(@Nullable Long due);

        /** Throws as a module does to refuse the object. */
        void take(ObjectNode object, long askedNanos);

        default void afterPage() {}
    }

    private final String module;
    private final Partner partner;
    private final OcpiClient client;
    private final Dispatcher dispatcher;
    private final ObjectFolder<Cursor> cursors;
    private final Set<String> faults = new HashSet<>();
    private boolean fellShort;
    private volatile long answeredAt;

    ModulePull(String module, Partner partner, OcpiClient client, Dispatcher dispatcher, ObjectFolder<Cursor> cursors) {
        this.module = module;
        this.partner = partner;
        this.client = client;
        this.dispatcher = dispatcher;
        this.cursors = cursors;
    }

    boolean isOffered() {
        return partner.endpoint(module, InterfaceRole.SENDER) != null;
    }

    /** Whether its first pull, in this data folder, has yet to come to its end. */
    boolean isUnread() {
        return isOffered() && answeredAt == 0 && cursors.get(module) == null;
    }

    /** When the last pull came to its end; 0 if none has since the start. */
    long answeredAt() {
        return answeredAt;
    }

    /** Returns whether the pull was thorough, and brought as many objects as the partner said it has. */
    boolean pull(boolean alwaysThorough, Taker taker) throws PartnerException {
        URI endpoint = partner.endpoint(module, InterfaceRole.SENDER);
        if (endpoint == null) {
            return false;
        }
        long now = dispatcher.now();
        String name = OcpiEndpoint.withoutQuery(endpoint);
        Cursor kept = cursors.get(module);
        Cursor cursor = kept != null && kept.endpoint().equals(name) ? kept : null;
        Long due = cursor == null ? null : Math.min(cursor.upTo(), now) - OVERLAP;
        long thoroughAt = cursor == null ? 0 : cursor.thoroughAt();
        boolean thorough = alwaysThorough || Math.abs(now - thoroughAt) > BETWEEN_THOROUGH;
        AtomicLong count = new AtomicLong();
        PagedList.Pulled pulled = new PagedList(
                        client, partner.options(), endpoint, thorough ? taker.thoroughFrom(due) : due)
                .pull((objects, askedNanos) -> {
                    objects.forEach(object -> take(taker, object, askedNanos));
                    count.addAndGet(objects.size());
                    taker.afterPage();
                });
        answeredAt = dispatcher.now();
        // A list that shrinks while it is paged hides an object. A count that is always too high must not stop the
        // cursor.
        boolean whole = count.get() >= pulled.total();
        fellShort = !whole && !fellShort;
        if (!fellShort) {
            long upTo = Math.min(now, Objects.requireNonNullElse(pulled.startedAt(), now));
            cursors.put(module, new Cursor(name, upTo, thorough ? now : thoroughAt));
        }
        return thorough && whole;
    }

    /** One bad object holds up no other. Pulls overlap, so it is rejected only when it first comes. */
    private void take(Taker taker, JsonNode object, long askedNanos) {
        try {
            taker.take(OcpiFields.object("each entry", object), askedNanos);
        } catch (BadInputException | OcpiException e) {
            String reason = e instanceof OcpiException refusal ? refusal.reason() : "bad_value";
            if (reason.equals(ChargeInbox.FULL)) {
                throw e;
            }
            String id = object.path("id").asText();
            String detail = "In the partner's " + module + ", " + (id.matches("[ -~]{1,64}") ? id : "an entry")
                    + " is left out: " + e.getMessage() + (e instanceof BadValueException ? "." : "");
            if (faults.size() >= MOST_REMEMBERED_FAULTS) {
                faults.clear();
            }
            if (faults.add(reason + " " + id.hashCode() + " "
                    + object.path(OcpiFields.LAST_UPDATED).hashCode())) {
                dispatcher.reject(OcpiServer.SOURCE, reason, detail);
            }
        }
    }
}
