package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.Timestamps;
import dev.evac.model.fault.BadInputException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import org.eclipse.jetty.client.ContentResponse;
import org.eclipse.jetty.http.HttpFields;
import org.jspecify.annotations.Nullable;

/**
 * A successful answer of the partner, out of its envelope.
 *
 * @param url the one that answered, after any redirects
 * @param time the partner's own, where it gives one
 */
public record OcpiReply(
        URI url,
        JsonNode data,
        HttpFields headers,
        @Nullable Long time) {

    static boolean isRefusal(ContentResponse answer) {
        return answer.getStatus() == 401 || answer.getStatus() == 403;
    }

    /** @throws PartnerException if the HTTP status or the envelope tells of a failure */
    static OcpiReply read(URI url, ContentResponse answer) throws PartnerException {
        int status = answer.getStatus();
        if (isRefusal(answer)) {
            throw PartnerException.at(
                    PartnerException.TOKEN_REFUSED,
                    status,
                    url,
                    "refuses evac's token, in Base64 and raw. Set " + OcpiOptions.TOKEN_VARIABLE
                            + " to a new one and start again, or have the partner register at evac.");
        }
        if (status / 100 != 2) {
            throw PartnerException.at("http_error", status, url, "answers with HTTP " + status + ". Check its logs.");
        }
        JsonNode envelope;
        try {
            envelope = BoundedJson.parse(
                    new String(answer.getContent(), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", ""));
        } catch (BadInputException e) {
            throw PartnerException.at(
                    "malformed", status, url, "answers with what evac cannot read. " + e.getMessage());
        }
        int code = envelope.path("status_code").asInt(OcpiServer.SUCCESS);
        if (code / 1000 != 1) {
            throw PartnerException.at(
                    "ocpi_error",
                    status,
                    url,
                    "answers with the OCPI status " + code
                            + (code == OcpiException.CANNOT_CALL_BACK
                                    ? ": it cannot reach evac. Check --public-url."
                                    : ". Check its logs."));
        }
        // Some open feeds have no envelope.
        return new OcpiReply(
                url,
                envelope.isArray() ? envelope : envelope.path("data"),
                answer.getHeaders(),
                Timestamps.parse(envelope.path("timestamp").asText(), ZoneOffset.UTC));
    }
}
