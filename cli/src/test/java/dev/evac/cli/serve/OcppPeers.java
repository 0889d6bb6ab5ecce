package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.stream.Collectors;

/** The hub's chargers as ocpp-rpc plays them: H1 in OCPP 1.6, and H2 in 2.0.1. */
final class OcppPeers implements AutoCloseable {
    static final String PASSWORD = "only-for-tests";

    private final Process node;
    private final BufferedReader answers;
    private final String startedAt = Instant.now().toString();
    private int transaction;

    OcppPeers() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        "node",
                        Evac.ROOT.resolve("cli/src/test/js/ocpp-peers.cjs").toString())
                .redirectErrorStream(true);
        builder.environment()
                .put("NODE_PATH", Evac.ROOT.resolve(".peers/node/node_modules").toString());
        node = builder.start();
        answers = node.inputReader(StandardCharsets.UTF_8);
    }

    String startUpstream() {
        return "ws://127.0.0.1:" + run("{'do': 'upstream', 'password': '%s'}".formatted(PASSWORD)) + "/central";
    }

    void connect(Served evac) {
        String connect =
                "{'do': 'connect', 'endpoint': '%s/ocpp', 'identity': '%s', 'protocol': '%s', 'password': '%s'}";
        String endpoint = evac.url.replace("http", "ws");
        run(connect.formatted(endpoint, "H1", "ocpp1.6", PASSWORD));
        run(connect.formatted(endpoint, "H2", "ocpp2.0.1", PASSWORD));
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
        return run("{'do': 'display', 'identity': '%s'}".formatted(charger)).asText();
    }

    @Override
    public void close() {
        node.destroyForcibly();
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
        return run("{'do': 'call', 'identity': '%s', 'action': '%s', 'params': %s}".formatted(charger, action, params));
    }

    private JsonNode run(String command) {
        try {
            node.getOutputStream().write((command.replace('\'', '"') + "\n").getBytes(StandardCharsets.UTF_8));
            node.getOutputStream().flush();
            String answer = String.valueOf(answers.readLine());
            assertThat(answer)
                    .as(() -> "ocpp-rpc, which .ci/peers installs, failed: "
                            + answers.lines().collect(Collectors.joining("\n")))
                    .matches("[{\"\\d].*");
            return Served.JSON.readTree(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
