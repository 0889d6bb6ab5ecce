package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.location.LocationLevel;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Tariff or a Location as it is sent. It is kept as text, which takes less room. */
record PublishedObject(String id, String text, long updatedAt) {
    /** The next version, which is {@code before} itself unless something differs. It takes over {@code json}. */
    static PublishedObject of(ObjectNode json, @Nullable PublishedObject before, long now) {
        // A receiver may pass over a version that is not newer than its own.
        long time = before == null ? now : Math.max(now, before.updatedAt() + 1);
        boolean changed = stamp(
                LocationLevel.LOCATION,
                json,
                before == null ? MissingNode.getInstance() : before.json(),
                Times.format(time));
        return before == null || changed
                ? new PublishedObject(json.path("id").asText(), json.toString(), time)
                : before;
    }

    ObjectNode json() {
        return (ObjectNode) BoundedJson.parse(text);
    }

    /** Gives an object and its parts the time at which each last changed here, and returns whether that is now. */
    private static boolean stamp(LocationLevel level, ObjectNode object, JsonNode before, String now) {
        Map<String, JsonNode> earlier = new HashMap<>(level.partsOf(before));
        level.partsOf(object)
                .forEach((id, part) ->
                        stamp(level.below(), part, earlier.getOrDefault(id, MissingNode.getInstance()), now));
        boolean changed = !object.put(
                        OcpiFields.LAST_UPDATED,
                        before.path(OcpiFields.LAST_UPDATED).asText())
                .equals(before);
        if (changed) {
            object.put(OcpiFields.LAST_UPDATED, now);
        }
        return changed;
    }
}
