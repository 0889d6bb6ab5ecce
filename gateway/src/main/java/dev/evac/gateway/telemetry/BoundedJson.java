package dev.evac.gateway.telemetry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** JSON from outside: limited in depth, and never quoted in an error, since it may hold a card's id. */
public final class BoundedJson {
    private static final int MOST_DEPTH = 32;
    private static final int LONGEST_NUMBER = 100;
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MOST_DEPTH)
                            .maxNumberLength(LONGEST_NUMBER)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final ObjectReader STRICT = MAPPER.reader();
    private static final ObjectReader LENIENT = STRICT.withFeatures(
            JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER);

    private static final ObjectMapper RECORDS =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private BoundedJson() {}

    public static JsonNode parse(String text) {
        return parse(STRICT, text);
    }

    /** For firmware that copies its buffers into JSON unescaped, and may send the zero byte that ends them. */
    public static JsonNode parseLeniently(String text) {
        return parse(LENIENT, text.trim());
    }

    private static JsonNode parse(ObjectReader reader, String text) {
        try {
            return reader.readTree(text);
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    "The JSON is nested more than " + MOST_DEPTH + " deep, or has an overlong number or name.");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new BadInputException("This is not valid JSON"
                    + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr()) + ".");
        }
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    /** Ids are often numbers in their sender's database, so a whole number counts as text. */
    public static @Nullable String text(JsonNode object, String field) {
        JsonNode value = checked(object, field, "text", node -> node.isTextual() || node.isIntegralNumber());
        return value == null ? null : Require.text(field, value.asText());
    }

    public static @Nullable Double number(JsonNode object, String field) {
        JsonNode value =
                checked(object, field, "a number", node -> node.isNumber() && Double.isFinite(node.asDouble()));
        return value == null ? null : value.asDouble();
    }

    public static @Nullable Integer whole(JsonNode object, String field) {
        JsonNode value = checked(
                object, field, "a whole number", node -> node.canConvertToExactIntegral() && node.canConvertToInt());
        return value == null ? null : value.asInt();
    }

    public static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new BadValueException(field, "is missing");
        }
        return value;
    }

    private static @Nullable JsonNode checked(JsonNode object, String field, String kind, Predicate<JsonNode> fits) {
        JsonNode value = object.hasNonNull(field) ? object.get(field) : null;
        if (value != null && !fits.test(value)) {
            throw new BadValueException(field, "must be " + kind);
        }
        return value;
    }

    /** A record, with its components' names in snake case. */
    public static JsonNode of(Record record) {
        return RECORDS.valueToTree(record);
    }
}
