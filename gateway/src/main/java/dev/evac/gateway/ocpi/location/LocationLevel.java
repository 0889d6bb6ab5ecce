package dev.evac.gateway.ocpi.location;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.model.fault.BadValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Location has EVSEs, and an EVSE has Connectors. Each has a {@code last_updated} of its own, which guards it. */
public enum LocationLevel {
    LOCATION("id", "evses"),
    EVSE("uid", "connectors"),
    CONNECTOR("id", "");

    public static final int MOST_PARTS = 500;

    final String idField;
    final String partsField;

    LocationLevel(String idField, String partsField) {
        this.idField = idField;
        this.partsField = partsField;
    }

    /** A Location, or a part of it. {@code ids} begins with the Location's own. */
    public static @Nullable ObjectNode find(@Nullable ObjectNode location, List<String> ids) {
        ObjectNode found = location;
        for (int depth = 1; depth < ids.size() && found != null; depth++) {
            found = values()[depth - 1].partsOf(found).get(ids.get(depth).toUpperCase(Locale.ROOT));
        }
        return found;
    }

    public LocationLevel below() {
        return this == LOCATION ? EVSE : CONNECTOR;
    }

    /** By their ids in upper case. */
    public Map<String, ObjectNode> partsOf(JsonNode object) {
        Map<String, ObjectNode> parts = new LinkedHashMap<>();
        if (this != CONNECTOR) {
            for (ObjectNode part : OcpiFields.objects(object, partsField)) {
                if (parts.put(OcpiFields.id(part, below().idField).toUpperCase(Locale.ROOT), part) != null) {
                    throw new BadValueException(partsField, "must each have a " + below().idField + " of their own");
                }
            }
        }
        if (parts.size() > MOST_PARTS) {
            throw new BadValueException(partsField, "may be " + MOST_PARTS + " at most");
        }
        return parts;
    }

    void setParts(ObjectNode object, Map<String, ObjectNode> parts) {
        if (!parts.isEmpty() || object.has(partsField)) {
            object.putArray(partsField).addAll(parts.values());
        }
    }

    /** Checks what evac goes by. A part with no time of its own gets its owner's. */
    void check(ObjectNode object, long now) {
        OcpiFields.id(object, idField);
        OcpiFields.requireUpdatedBy(object, now);
        if (this == LOCATION) {
            LocationListing.degrees(object, "latitude", 90);
            LocationListing.degrees(object, "longitude", 180);
            // It names drivers' tokens.
            object.remove("publish_allowed_to");
        } else if (this == EVSE) {
            EvseStatus.of(object);
        }
        for (ObjectNode part : partsOf(object).values()) {
            if (!part.hasNonNull(OcpiFields.LAST_UPDATED)) {
                part.set(OcpiFields.LAST_UPDATED, object.get(OcpiFields.LAST_UPDATED));
            }
            below().check(part, now);
        }
    }

    /**
     * The newer of two versions, with the newer of each part. A part that only the older has is kept if it is newer
     * than the whole that lacks it. Both may be changed.
     */
    ObjectNode merge(@Nullable ObjectNode known, ObjectNode sent, boolean sentWinsTies) {
        if (known == null) {
            return sent;
        }
        long lead = OcpiFields.lastUpdated(sent) - OcpiFields.lastUpdated(known);
        boolean sentWins = lead > 0 || (lead == 0 && sentWinsTies);
        ObjectNode newer = sentWins ? sent : known;
        if (this == CONNECTOR) {
            return newer;
        }
        Map<String, ObjectNode> parts = partsOf(newer);
        partsOf(sentWins ? known : sent).forEach((id, other) -> {
            ObjectNode own = parts.get(id);
            if (own != null) {
                parts.put(id, below().merge(sentWins ? other : own, sentWins ? own : other, sentWinsTies));
            } else if (OcpiFields.lastUpdated(other) > OcpiFields.lastUpdated(newer)) {
                parts.put(id, other);
            }
        });
        setParts(newer, parts);
        return newer;
    }
}
