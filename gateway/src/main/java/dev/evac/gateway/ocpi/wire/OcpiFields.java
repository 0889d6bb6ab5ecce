package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.Timestamps;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the fields of OCPI's objects. A fault is a {@link BadValueException}, which never quotes a value. */
public final class OcpiFields {

    public static final String LAST_UPDATED = "last_updated";

    /** OCPI allows 36, which some feeds overstep. */
    private static final int LONGEST_ID = 64;

    private OcpiFields() {}

    public static ObjectNode object(String name, JsonNode node) {
        if (!(node instanceof ObjectNode object)) {
            throw new BadValueException(name, "must be a JSON object");
        }
        return object;
    }

    public static String id(JsonNode object, String field) {
        String id = BoundedJson.required(field, BoundedJson.text(object, field));
        if (id.length() > LONGEST_ID || id.isBlank() || id.chars().anyMatch(Character::isISOControl)) {
            throw new BadValueException(field, "must have 1 to " + LONGEST_ID + " printable characters");
        }
        return id;
    }

    /** Checks that an object is the one that its URL names. A field that is left out takes the URL's value. */
    public static void requireAsInUrl(ObjectNode object, String field, String inUrl) {
        if (!object.hasNonNull(field)) {
            object.put(field, inUrl);
        } else if (!id(object, field).equalsIgnoreCase(inUrl)) {
            throw new BadValueException(field, "must be the same as in the URL");
        }
    }

    /** One with no offset is in UTC. */
    public static long time(JsonNode object, String field) {
        Long time = Timestamps.parse(BoundedJson.required(field, BoundedJson.text(object, field)), ZoneOffset.UTC);
        if (time == null) {
            throw new BadValueException(field, "must be written like 2026-03-02T08:15:00Z");
        }
        return time;
    }

    public static long lastUpdated(JsonNode object) {
        return time(object, LAST_UPDATED);
    }

    /** A time far ahead would keep every later update out, so it is refused. */
    public static void requireUpdatedBy(JsonNode object, long now) {
        if (lastUpdated(object) > now + Times.DAY) {
            throw new BadValueException(LAST_UPDATED, "is over a day ahead of evac's clock");
        }
    }

    /** Empty where the field is left out. */
    public static List<ObjectNode> objects(JsonNode object, String field) {
        if (object.hasNonNull(field) && !object.get(field).isArray()) {
            throw new BadValueException(field, "must be a list");
        }
        return object.path(field)
                .valueStream()
                .map(each -> object("each of " + field, each))
                .toList();
    }

    /** As OCPI writes a time, to the second. */
    public static String format(long time) {
        return Instant.ofEpochSecond(Math.floorDiv(time, Times.SECOND)).toString();
    }

    public static <E extends Enum<E>> E oneOf(JsonNode object, String field, E[] choices) {
        String word = BoundedJson.required(field, BoundedJson.text(object, field));
        return Stream.of(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new BadValueException(field, "must be one of " + Arrays.toString(choices)));
    }

    /** Sets the fields that a PATCH gives a value. Some senders write the others as null. */
    public static void patch(ObjectNode object, JsonNode patch) {
        patch.properties().stream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> object.set(field.getKey(), field.getValue()));
    }
}
