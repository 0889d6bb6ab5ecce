package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadValueException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;

/** The credentials object, which each side sends the other. */
final class OcpiCredentials {

    static final String MODULE = "credentials";

    private static final SecureRandom RANDOM = new SecureRandom();

    private OcpiCredentials() {}

    /** evac receives what a provider does, and sends what an operator does. */
    static ObjectNode own(Partner partner, String token) {
        ObjectNode credentials = BoundedJson.object()
                .put("token", token)
                .put("url", partner.ownUrl("versions").toString());
        ArrayNode roles = credentials.putArray("roles");
        for (String role : List.of("EMSP", "CPO")) {
            roles.addObject()
                    .put("role", role)
                    .put("country_code", partner.options().party().country())
                    .put("party_id", partner.options().party().id())
                    .putObject("business_details")
                    .put("name", "evac");
        }
        return credentials;
    }

    static String tokenIn(JsonNode credentials) {
        String token = credentials.path("token").textValue();
        if (token == null || !OcpiOptions.isToken(token)) {
            throw new BadValueException("token", "must be printable ASCII with no spaces");
        }
        return token;
    }

    static List<OcpiParty> partiesIn(JsonNode credentials) {
        return OcpiFields.objects(credentials, "roles").stream()
                .map(OcpiParty::of)
                .distinct()
                .toList();
    }

    static String newToken() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
