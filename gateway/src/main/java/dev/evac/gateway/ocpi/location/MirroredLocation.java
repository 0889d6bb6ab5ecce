package dev.evac.gateway.ocpi.location;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.telemetry.BoundedJson;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the partner's Locations, as it last stood. It is immutable, and kept as text, which takes less room. */
public final class MirroredLocation {

    record Evse(String charger, EvseStatus status, long updatedAt) {}

    private final String key;
    private final String text;
    private final Map<String, String> chargers;
    private final List<Evse> evses;
    private final String listing;

    /** {@code chargers} has an id for every EVSE that the Location has or had, by its uid in upper case. */
    MirroredLocation(ObjectNode location, Map<String, String> chargers) {
        this.chargers = Map.copyOf(chargers);
        key = keyOf(location);
        text = location.toString();
        listing = LocationListing.of(location, chargers);
        evses = LocationLevel.LOCATION.partsOf(location).entrySet().stream()
                .map(evse -> new Evse(
                        requireNonNull(chargers.get(evse.getKey())),
                        EvseStatus.of(evse.getValue()),
                        OcpiFields.lastUpdated(evse.getValue())))
                .toList();
    }

    public static String keyOf(JsonNode location) {
        return OcpiParty.of(location).keyOf(OcpiFields.id(location, "id"));
    }

    /** Its party and its id, in upper case. */
    public String key() {
        return key;
    }

    /** A copy that the caller may change. It lacks {@code publish_allowed_to}, which names drivers' tokens. */
    public ObjectNode json() {
        return (ObjectNode) BoundedJson.parse(text);
    }

    /** evac's id for an EVSE, by which the roster gives its station. Null if the Location never had it. */
    public @Nullable String chargerOf(String evseUid) {
        return chargers.get(evseUid.toUpperCase(Locale.ROOT));
    }

    /** Whether it is in the station list, which takes a place for a car. */
    public boolean isListed() {
        return !listing.isEmpty();
    }

    /** The id of every EVSE that it has or had, by its uid in upper case. */
    public Map<String, String> chargers() {
        return chargers;
    }

    List<Evse> evses() {
        return evses;
    }

    String text() {
        return text;
    }

    String listing() {
        return listing;
    }
}
