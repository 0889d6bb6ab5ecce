package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.Moments;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** evac's answers as an OCPP server. */
final class Answers {
    private static final Set<String> ACKNOWLEDGED = Set.of(
            "StatusNotification",
            "MeterValues",
            "FirmwareStatusNotification",
            "DiagnosticsStatusNotification",
            "SecurityEventNotification",
            "LogStatusNotification",
            "SignedFirmwareStatusNotification",
            "NotifyEvent",
            "NotifyReport",
            "NotifyMonitoringReport",
            "NotifyChargingLimit",
            "ClearedChargingLimit",
            "NotifyCustomerInformation",
            "NotifyDisplayMessages",
            "PublishFirmwareStatusNotification",
            "ReportChargingProfiles",
            "ReservationStatusUpdate");
    private static final Set<String> DECLINED =
            Set.of("SignCertificate", "NotifyEVChargingNeeds", "NotifyEVChargingSchedule");

    private Answers() {}

    /** Null for an action that evac does not implement. */
    static @Nullable ObjectNode to(
            Frame call, String charger, Version version, Secrets secrets, Duration heartbeat, long now) {
        ObjectNode answer = BoundedJson.object();
        JsonNode payload = call.payload();
        boolean tagged = payload.hasNonNull("idTag") || payload.hasNonNull("idToken");
        return switch (call.action()) {
            case "BootNotification" ->
                answer.put("status", "Accepted")
                        .put("currentTime", Moments.format(now))
                        .put("interval", heartbeat.toSeconds());
            case "Heartbeat" -> answer.put("currentTime", Moments.format(now));
            case "Authorize" -> judged(answer, payload, version, secrets);
            case Calls16.START ->
                version == Version.V16
                        ? judged(answer, payload, version, secrets)
                                .put("transactionId", Calls16.transactionId(charger, payload))
                        : null;
            case "StopTransaction" ->
                version == Version.V16 ? judgedIf(tagged, answer, payload, version, secrets) : null;
            case "TransactionEvent" ->
                version == Version.V201 ? judgedIf(tagged, answer, payload, version, secrets) : null;
            case "DataTransfer" -> answer.put("status", "UnknownVendorId");
            default ->
                DECLINED.contains(call.action())
                        ? answer.put("status", "Rejected")
                        : ACKNOWLEDGED.contains(call.action()) ? answer : null;
        };
    }

    private static ObjectNode judgedIf(
            boolean tagged, ObjectNode answer, JsonNode payload, Version version, Secrets secrets) {
        return tagged ? judged(answer, payload, version, secrets) : answer;
    }

    private static ObjectNode judged(ObjectNode answer, JsonNode payload, Version version, Secrets secrets) {
        JsonNode tag = version == Version.V16 ? payload.path("idTag") : payload.at("/idToken/idToken");
        answer.putObject(version == Version.V16 ? "idTagInfo" : "idTokenInfo")
                .put("status", secrets.acceptsTag(tag.asText()) ? "Accepted" : "Invalid");
        return answer;
    }
}
