package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an OCPP 1.6 call says of its charger. It needs no memory. */
final class Calls16 {
    static final String START = "StartTransaction";

    private Calls16() {}

    /** Positive, and the same for every repeat of a start, at any gateway and after any restart. */
    static int transactionId(String charger, JsonNode start) {
        String key = String.join(
                "\n",
                charger,
                start.path("connectorId").asText(),
                start.path("timestamp").asText(),
                start.path("meterStart").asText());
        return Math.max(
                1,
                ByteBuffer.wrap(Secrets.sha256(key.getBytes(StandardCharsets.UTF_8)))
                                .getInt()
                        >>> 1);
    }

    /** {@code handle} is the transaction id that another server gave a start; null where evac gives it. */
    static List<Report> read(Caller caller, Frame call, @Nullable String handle) {
        JsonNode payload = call.payload();
        JsonNode timestamp = payload.path("timestamp");
        return switch (call.action()) {
            case "StatusNotification" ->
                List.of(caller.status(
                        timestamp,
                        Lenient.connector(payload.path("connectorId"), "connectorId"),
                        Lenient.status(payload.path("status"), "status")));
            case START -> {
                String session = Integer.toString(transactionId(caller.charger(), payload));
                yield List.of(new Event.SessionStart(
                        caller.envelope(null, timestamp),
                        Lenient.connector(payload.path("connectorId"), "connectorId"),
                        session,
                        handle == null ? session : handle,
                        Lenient.kwh(payload.path("meterStart"), 1),
                        null,
                        caller.shownPrice()));
            }
            case "StopTransaction" ->
                List.of(new Event.SessionEnd(
                        caller.envelope(null, timestamp),
                        payload.path("transactionId").asText(),
                        null,
                        Lenient.kwh(payload.path("meterStop"), 1)));
            default -> List.of();
        };
    }
}
