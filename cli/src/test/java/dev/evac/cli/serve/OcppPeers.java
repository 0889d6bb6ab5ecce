package dev.evac.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;

/** The hub's chargers as ocpp-rpc plays them: H1 in OCPP 1.6, and H2 in 2.0.1. */
final class OcppPeers implements AutoCloseable {
    static final String PASSWORD = "only-for-tests";

    private final NodeScript node;
    private final String startedAt = Instant.now().toString();
    private int transaction;

    OcppPeers() throws IOException {
        node = new NodeScript("ocpp-peers.cjs");
    }

    String startUpstream() {
        return "ws://127.0.0.1:" + node.run("{'do': 'upstream', 'password': '%s'}".formatted(PASSWORD)) + "/central";
    }

    void connect(Served evac) {
        String connect =
                "{'do': 'connect', 'endpoint': '%s/ocpp', 'identity': '%s', 'protocol': '%s', 'password': '%s'}";
        String endpoint = evac.url.replace("http", "ws");
        node.run(connect.formatted(endpoint, "H1", "ocpp1.6", PASSWORD));
        node.run(connect.formatted(endpoint, "H2", "ocpp2.0.1", PASSWORD));
        call("H1", "BootNotification", "{'chargePointVendor': 'v', 'chargePointModel': 'm'}");
        call("H2", "BootNotification", "{'reason': 'PowerUp', 'chargingStation': {'vendorName': 'v', 'model': 'm'}}");
    }

    /** A second call repeats the same starts, as chargers do when they missed the answers. */
    void start() {
        report("Charging", "Occupied");
        transaction = call(
                        "H1",
                        "StartTransaction",
                        "{'connectorId': 1, 'idTag': 'CARD', 'meterStart': 0, 'timestamp': '%s'}".formatted(startedAt))
                .path("transactionId")
                .asInt();
        transactionEvent("Started", 0, startedAt, 0);
    }

    void stop() {
        call(
                "H1",
                "StopTransaction",
                "{'transactionId': %d, 'meterStop': 11000, 'timestamp': '%s'}".formatted(transaction, Instant.now()));
        transactionEvent("Ended", 1, Instant.now().toString(), 22_000);
        report("Available", "Available");
    }

    String display(String charger) {
        return node.run("{'do': 'display', 'identity': '%s'}".formatted(charger))
                .asText();
    }

    @Override
    public void close() {
        node.close();
    }

    private void report(String older, String newer) {
        call("H1", "StatusNotification", "{'connectorId': 1, 'errorCode': 'NoError', 'status': '%s'}".formatted(older));
        call(
                "H2",
                "StatusNotification",
                "{'evseId': 1, 'connectorId': 1, 'connectorStatus': '%s', 'timestamp': '%s'}"
                        .formatted(newer, Instant.now()));
    }

    private void transactionEvent(String type, int sequence, String time, int meter) {
        call(
                "H2",
                "TransactionEvent",
                ("{'eventType': '%1$s', 'seqNo': %2$d, 'timestamp': '%3$s', 'triggerReason': 'Authorized', 'evse': {'id': 1},"
                                + " 'idToken': {'idToken': 'CARD', 'type': 'ISO14443'}, 'transactionInfo': {'transactionId': 't'},"
                                + " 'meterValue': [{'timestamp': '%3$s', 'sampledValue': [{'value': %4$d}]}]}")
                        .formatted(type, sequence, time, meter));
    }

    private JsonNode call(String charger, String action, String params) {
        return node.run(
                "{'do': 'call', 'identity': '%s', 'action': '%s', 'params': %s}".formatted(charger, action, params));
    }
}
