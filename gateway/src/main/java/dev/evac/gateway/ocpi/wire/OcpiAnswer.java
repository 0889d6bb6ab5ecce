package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a module answers when all went well. The server puts it in OCPI's envelope.
 *
 * @param data null for none
 */
public record OcpiAnswer(int httpStatus, @Nullable JsonNode data, Map<String, String> headers) {

    public static OcpiAnswer of(JsonNode data) {
        return new OcpiAnswer(200, data, Map.of());
    }

    /** For an object that was pushed. */
    public static OcpiAnswer taken(boolean isNew) {
        return new OcpiAnswer(isNew ? 201 : 200, null, Map.of());
    }
}
