package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.evac.runtime.job.Job;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * A charger with one place. It sends a call until it has a result, and never after that, so a call that the gateway
 * answered and then lost stays lost. An id that ends in 1 speaks OCPP 1.6, and any other 2.0.1.
 */
final class RetryingCharger {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private final String id;
    private final Supplier<Served> gateway;
    private final Receipts receipts;
    private final AtomicInteger errors = new AtomicInteger();
    private Line line;
    private int sessions;
    private String transaction;

    RetryingCharger(String id, Supplier<Served> gateway, Receipts receipts) {
        this.id = id;
        this.gateway = gateway;
        this.receipts = receipts;
    }

    /** How many calls were answered with an error. */
    int errors() {
        return errors.get();
    }

    void start() {
        sessions++;
        transaction = "t" + sessions;
        if (isOlder()) {
            transaction = call("StartTransaction", "'connectorId': 1, 'meterStart': " + sessions, Instant.now())
                    .path("transactionId")
                    .asText();
        } else {
            event("Started", sessions);
        }
    }

    /** Neighbouring sessions differ in their energy, which stays believable however many there are. */
    void stop() {
        int kwh = 1 + sessions % 100;
        if (isOlder()) {
            call(
                    "StopTransaction",
                    "'transactionId': " + transaction + ", 'meterStop': " + (sessions + 1000 * kwh),
                    Instant.now());
        } else {
            event("Ended", sessions + 1000 * kwh);
        }
        receipts.served(id, transaction, kwh);
        Instant now = Instant.now();
        call(
                "StatusNotification",
                "'evseId': 1, 'connectorId': 1, 'status': 'Available', 'connectorStatus': 'Available'",
                now);
        receipts.reported(id, now.toEpochMilli());
    }

    private boolean isOlder() {
        return id.endsWith("1");
    }

    private void event(String type, int meter) {
        call(
                "TransactionEvent",
                "'eventType': '%s', 'evse': {'id': 1}, 'transactionInfo': {'transactionId': '%s'}, 'meterValue': [{'sampledValue': [{'value': %d}]}]"
                        .formatted(type, transaction, meter),
                Instant.now());
    }

    private JsonNode call(String action, String fields, Instant time) {
        String frame = "[2, 'm', '%s', {%s, 'timestamp': '%s'}]"
                .formatted(action, fields, time)
                .replace('\'', '"');
        long deadline = System.nanoTime() + Served.PATIENCE.toNanos();
        while (true) {
            JsonNode answer = attempt(frame);
            if (answer.path(0).asInt() == 3) {
                return answer.path(2);
            }
            errors.addAndGet(answer.path(2).asText().equals("InternalError") ? 1 : 0);
            assertThat(deadline - System.nanoTime())
                    .as("time left for %s of %s", frame, id)
                    .isPositive();
            Job.pause();
        }
    }

    private JsonNode attempt(String frame) {
        Served current = gateway.get();
        if (!current.isAlive()) {
            return MissingNode.getInstance();
        }
        try {
            if (line == null || line.to != current) {
                line = new Line(current);
            }
            return Served.JSON.readTree(line.ask(frame));
        } catch (CompletionException | IOException e) {
            line = null;
            return MissingNode.getInstance();
        }
    }

    private final class Line implements WebSocket.Listener {
        private final Served to;
        private final StringBuilder part = new StringBuilder();
        private final WebSocket socket;
        private volatile CompletableFuture<String> answer = new CompletableFuture<>();

        Line(Served to) {
            this.to = to;
            socket = CLIENT.newWebSocketBuilder()
                    .subprotocols(isOlder() ? "ocpp1.6" : "ocpp2.0.1")
                    .buildAsync(URI.create(to.url.replace("http", "ws") + "/ocpp/" + id), this)
                    .join();
        }

        String ask(String frame) {
            answer = new CompletableFuture<>();
            socket.sendText(frame, true).join();
            return answer.orTimeout(10, TimeUnit.SECONDS).join();
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            part.append(text);
            if (last) {
                String whole = part.toString();
                part.setLength(0);
                answer.complete(whole);
            }

            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            onError(from, new IOException(reason));
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            answer.completeExceptionally(error);
        }
    }
}
