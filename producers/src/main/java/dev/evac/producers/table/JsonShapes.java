package dev.evac.producers.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Flattens a JSON record into rows. Most records and GeoJSON features are one row. A site with a list of chargers, such
 * as an OCPI Location with its EVSEs, is a row for each: the site's keys begin with "site.", and the others with
 * "evse." or "charger.".
 */
final class JsonShapes {
    private static final List<String> WEEKDAYS = List.of("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su");
    private static final Pattern CHARGERS =
            Pattern.compile("(?i)evses|evse_?data_?record|chargers|charg(e|ing)_?points|stalls|devices|units");

    private JsonShapes() {}

    static Stream<Map<String, String>> rows(JsonNode record) {
        Map<String, String> fields = new LinkedHashMap<>();
        boolean feature = record.has("geometry") && record.has("properties");
        JsonNode body = feature ? record.path("properties") : record;
        Map.Entry<String, JsonNode> chargers = body.properties().stream()
                .filter(field -> CHARGERS.matcher(field.getKey()).matches()
                        && field.getValue().path(0).isObject())
                .findFirst()
                .orElse(null);
        // An OCPI Location need not have EVSEs, and its keys must not differ from those of the others for that.
        boolean site = chargers != null || body.has("evses") || (body.has("party_id") && body.has("coordinates"));
        flatten(site ? "site" : "", body, fields);
        if (feature) {
            JsonNode position = record.path("geometry").path("coordinates");
            while (position.path(0).isArray()) {
                position = position.path(0);
            }
            if (position.size() >= 2) {
                fields.put("geometry.latitude", position.path(1).asText());
                fields.put("geometry.longitude", position.path(0).asText());
            }
            fields.putIfAbsent("id", record.path("id").asText());
        }
        if (body.has("party_id") && site) {
            fields.put(
                    "operator",
                    (body.path("country_code").asText() + " "
                                    + body.path("party_id").asText())
                            .strip());
        }
        if (chargers == null) {
            return Stream.of(fields);
        }
        boolean evses = chargers.getKey().toLowerCase(Locale.ROOT).startsWith("evse");
        return chargers.getValue().valueStream().map(charger -> {
            Map<String, String> row = new LinkedHashMap<>(fields);
            flatten(evses ? "evse" : "charger", charger, row);
            // An EVSE serves one car at a time, whatever its connectors.
            row.put(evses ? "evse.places" : "charger.listed", "1");
            return row;
        });
    }

    private static void flatten(String key, JsonNode node, Map<String, String> fields) {
        if (fields.size() > InputLimits.COLUMNS) {
            // The record is about to be refused, and more keys would only fill the heap.
            return;
        }
        String name = key.substring(key.lastIndexOf('.') + 1);
        if (name.equals("opening_times") && node.isObject()) {
            fields.put(key, openingTimes(node));
        } else if (node.isObject()) {
            node.properties()
                    .forEach(field -> flatten(
                            key.isEmpty() ? field.getKey() : key + "." + field.getKey(), field.getValue(), fields));
        } else if (node.isValueNode()) {
            fields.put(key, JsonPlugs.spelled(name, node.asText()));
        } else if (node.path(0).isValueNode()) {
            fields.put(key, node.valueStream().map(JsonNode::asText).collect(Collectors.joining(",", "[", "]")));
        } else if (JsonPlugs.isList(name) && !node.isEmpty()) {
            fields.put(key, JsonPlugs.describe(node));
            if (node.path(0).path("connectors").isArray()) {
                // A group of connectors serves one car.
                fields.putIfAbsent("places", Integer.toString(node.size()));
            }
        } else if (name.equals("evses") && !key.startsWith("site.") && node.size() == 1) {
            // An OCPI 2.1 charge record names its EVSE inside a copy of the Location.
            flatten("", node.path(0), fields);
        } else if (node.path(0).has("lang") || node.path(0).has("language")) {
            fields.put(
                    key,
                    node.path(0)
                            .path(node.path(0).has("text") ? "text" : "value")
                            .asText());
        }
    }

    /** Commas, since a day may have several periods, and a rule after a semicolon would replace the one before. */
    private static String openingTimes(JsonNode times) {
        if (times.path("twentyfourseven").asText().equals("true")) {
            return "24/7";
        }
        return times.path("regular_hours")
                .valueStream()
                .map(hours -> WEEKDAYS.get(Math.floorMod(hours.path("weekday").asInt() - 1, 7)) + " "
                        + hours.path("period_begin").asText() + "-"
                        + hours.path("period_end").asText())
                .collect(Collectors.joining(", "));
    }
}
