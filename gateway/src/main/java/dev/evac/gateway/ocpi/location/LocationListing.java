package dev.evac.gateway.ocpi.location;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A Location as an entry of a station list: still OCPI, but with chargers' ids, and only what makes a station. So it
 * stays the same through a change of status, and nothing else that the partner sends can mislead the list's reader.
 */
final class LocationListing {

    private static final int MOST_CONNECTORS = 8;
    private static final int MOST_PERIODS = 100;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_WORD = 48;

    private LocationListing() {}

    /** One line of JSON. It is empty for a Location where no car can charge, now or after a repair. */
    static String of(ObjectNode location, Map<String, String> chargers) {
        OcpiParty party = OcpiParty.of(location);
        ObjectNode listed =
                BoundedJson.object().put("country_code", party.country()).put("party_id", party.id());
        copy(location, listed, LONGEST_NAME, "id", "name", "address", "publish", "time_zone");
        listed.putObject("coordinates")
                .put("latitude", degrees(location, "latitude", 90))
                .put("longitude", degrees(location, "longitude", 180));
        JsonNode times = location.path("opening_times");
        ObjectNode opening = copy(times, listed.putObject("opening_times"), LONGEST_WORD, "twentyfourseven");
        ArrayNode hours = opening.putArray("regular_hours");
        times.path("regular_hours")
                .valueStream()
                .limit(MOST_PERIODS)
                .forEach(period ->
                        copy(period, hours.addObject(), LONGEST_WORD, "weekday", "period_begin", "period_end"));
        ArrayNode evses = listed.putArray("evses");
        boolean serves = false;
        for (Map.Entry<String, ObjectNode> evse : new TreeMap<>(LocationLevel.LOCATION.partsOf(location)).entrySet()) {
            serves |= list(evse.getValue(), evses.addObject().put("uid", chargers.get(evse.getKey())));
        }
        return serves ? listed.toString() : "";
    }

    static BigDecimal degrees(JsonNode location, String axis, int most) {
        String text = location.path("coordinates").path(axis).asText().strip();
        if (!text.matches("[+-]?\\d{1,3}(\\.\\d{1,30})?(E-\\d)?") || Math.abs(Double.parseDouble(text)) > most) {
            throw new BadValueException("coordinates." + axis, "must be in degrees, from -" + most + " to " + most);
        }
        return new BigDecimal(text).setScale(6, RoundingMode.HALF_UP);
    }

    /** Returns whether the EVSE is a place for a car. */
    private static boolean list(JsonNode evse, ObjectNode listed) {
        List<String> restrictions = evse.path("parking_restrictions")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        boolean serves = EvseStatus.of(evse).isBuilt() && !restrictions.equals(List.of("MOTORCYCLES"));
        copy(evse, listed, LONGEST_WORD, "evse_id")
                .put("status", serves ? "AVAILABLE" : "REMOVED")
                .put("parking_restrictions", restrictions.contains("CUSTOMERS") ? "CUSTOMERS" : "");
        ArrayNode connectors = listed.putArray("connectors");
        evse.path("connectors")
                .valueStream()
                .limit(MOST_CONNECTORS)
                .forEach(connector -> copy(
                        connector,
                        connectors.addObject(),
                        LONGEST_WORD,
                        "standard",
                        "power_type",
                        "max_voltage",
                        "max_amperage",
                        "max_electric_power"));
        return serves;
    }

    private static ObjectNode copy(JsonNode from, ObjectNode to, int longest, String... fields) {
        for (String field : fields) {
            String text = from.path(field).asText("");
            StringBuilder kept = new StringBuilder();
            text.codePoints()
                    .filter(point -> Character.getType(point) != Character.SURROGATE)
                    .limit(longest)
                    .forEach(kept::appendCodePoint);
            to.put(field, kept.toString());
        }
        return to;
    }
}
