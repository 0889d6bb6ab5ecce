package dev.evac.gateway.ocpi.location;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.wire.OcpiAnswer;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiModule;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.OcpiRequest;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.schemas.avro.SchemaNames;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The receiver's side of the Locations module: GET, PUT and PATCH of a Location, an EVSE or a Connector. */
public final class LocationReceiver implements OcpiModule {

    private final LocationMirror mirror;
    private final Dispatcher dispatcher;
    private final Runnable onGap;

    /** {@code onGap} hears when a push shows that an earlier one was lost. */
    public LocationReceiver(LocationMirror mirror, Dispatcher dispatcher, Runnable onGap) {
        this.mirror = mirror;
        this.dispatcher = dispatcher;
        this.onGap = onGap;
    }

    @Override
    public OcpiAnswer answer(OcpiRequest request) {
        OcpiParty party = request.owner(5);
        List<String> ids = request.path().subList(2, request.path().size());
        MirroredLocation before = mirror.get(party, ids.get(0));
        ObjectNode known = LocationLevel.find(before == null ? null : before.json(), ids);
        if (request.method().equals("GET")) {
            if (known == null) {
                throw unknown(List.of(LocationLevel.values()).get(ids.size() - 1));
            }
            return OcpiAnswer.of(known);
        }
        if (!List.of("PUT", "PATCH").contains(request.method())) {
            throw OcpiException.notAllowed("Locations take GET, PUT and PATCH.");
        }
        ObjectNode sent = ids.size() == 1 ? request.ownedBody() : request.body();
        OcpiFields.lastUpdated(sent);
        boolean patch = request.method().equals("PATCH");
        mirror.push(party.keyOf(ids.get(0)), location -> change(LocationLevel.LOCATION, location, ids, sent, patch));
        return OcpiAnswer.taken(known == null);
    }

    /** {@code ids} begins with that of {@code known}, and ends with that of what was sent. */
    private ObjectNode change(
            LocationLevel level, @Nullable ObjectNode known, List<String> ids, ObjectNode sent, boolean patch) {
        if (known == null && (patch || ids.size() > 1)) {
            onGap.run();
            throw unknown(level);
        }
        if (known == null || ids.size() == 1) {
            OcpiFields.requireAsInUrl(sent, level.idField, ids.get(0));
            ObjectNode whole = known != null && patch ? patched(level, known, sent) : sent;
            level.check(whole, dispatcher.now());
            if (known != null && OcpiFields.lastUpdated(sent) < OcpiFields.lastUpdated(known)) {
                dispatcher.count(OcpiServer.SOURCE, "outdated");
            }
            return level.merge(known, whole, true);
        }
        Map<String, ObjectNode> parts = level.partsOf(known);
        String id = ids.get(1).toUpperCase(Locale.ROOT);
        parts.put(id, change(level.below(), parts.get(id), ids.subList(1, ids.size()), sent, patch));
        level.setParts(known, parts);
        if (OcpiFields.lastUpdated(sent) > OcpiFields.lastUpdated(known)) {
            known.set(OcpiFields.LAST_UPDATED, sent.get(OcpiFields.LAST_UPDATED));
        }
        return known;
    }

    /** A patch removes nothing, so the parts that it lists are patches too. */
    private static ObjectNode patched(LocationLevel level, ObjectNode known, ObjectNode patch) {
        ObjectNode whole = known.deepCopy();
        Map<String, ObjectNode> parts = level.partsOf(whole);
        level.partsOf(patch).forEach((id, part) -> {
            if (!part.hasNonNull(OcpiFields.LAST_UPDATED)) {
                part.set(OcpiFields.LAST_UPDATED, patch.get(OcpiFields.LAST_UPDATED));
            }
            parts.merge(id, part, (before, change) -> patched(level.below(), before, change));
        });
        OcpiFields.patch(whole, patch);
        level.setParts(whole, parts);
        return whole;
    }

    private static OcpiException unknown(LocationLevel level) {
        return new OcpiException(
                404,
                OcpiException.UNKNOWN_LOCATION,
                "unknown_location",
                "evac has no such " + (level == LocationLevel.EVSE ? "EVSE" : SchemaNames.symbol(level))
                        + ". Send a PUT of the whole Location.");
    }
}
