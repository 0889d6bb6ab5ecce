package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import java.util.Map;

/**
 * A call of the partner's that has passed the token's check.
 *
 * @param endpoint the public URL of the module that was called
 * @param path the decoded segments below that
 * @param sent the body, which is a missing node where there was none
 */
public record OcpiRequest(String method, URI endpoint, List<String> path, Map<String, String> query, JsonNode sent) {

    public ObjectNode body() {
        return OcpiFields.object("The body", sent);
    }

    /** The owner that the URL of a pushed object names, whose path has up to {@code mostSegments}. */
    public OcpiParty owner(int mostSegments) {
        if (path.size() < 3 || path.size() > mostSegments) {
            throw OcpiException.noRoute();
        }
        return new OcpiParty(path.get(0), path.get(1));
    }

    /** The body, which must be the object that the first three segments of the path name. */
    public ObjectNode ownedBody() {
        ObjectNode body = body();
        OcpiFields.requireAsInUrl(body, "country_code", path.get(0));
        OcpiFields.requireAsInUrl(body, "party_id", path.get(1));
        OcpiFields.requireAsInUrl(body, "id", path.get(2));
        return body;
    }

    /** Without the body, which may hold a driver's token. */
    @Override
    public String toString() {
        return method + " " + endpoint;
    }
}
