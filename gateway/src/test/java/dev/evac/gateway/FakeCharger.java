package dev.evac.gateway;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A charger's end of a WebSocket, which sends whatever a test writes. */
final class FakeCharger implements WebSocket.Listener {
    final CompletableFuture<String> closed = new CompletableFuture<>();
    final WebSocket socket;

    /** If set, it gives the answer to each call that comes, or null for none. */
    volatile Function<JsonNode, String> responder;

    private final BlockingQueue<String> frames = new LinkedBlockingQueue<>();
    private final StringBuilder part = new StringBuilder();
    private int calls;

    /** {@code credentials} and {@code subprotocol} may be null. */
    FakeCharger(GatewayFixture fixture, String path, String subprotocol, String credentials) {
        WebSocket.Builder builder = GatewayFixture.CLIENT.newWebSocketBuilder();
        if (subprotocol != null) {
            builder.subprotocols(subprotocol);
        }
        if (credentials != null) {
            builder.header("Authorization", basic(credentials));
        }
        socket = builder.buildAsync(URI.create(fixture.url.replace("http", "ws") + "/ocpp/" + path), this)
                .join();
    }

    static String basic(String credentials) {
        return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8));
    }

    static FakeCharger v16(GatewayFixture fixture, String path) {
        return new FakeCharger(fixture, path, "ocpp1.6", null);
    }

    /** The HTTP status with which the handshake ends. */
    static int handshake(GatewayFixture fixture, String path, String credentials) {
        try {
            new FakeCharger(fixture, path, "ocpp1.6", credentials).socket.request(1);
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }

    synchronized void send(String frame) {
        socket.sendText(frame.replace('\'', '"'), true).join();
    }

    String next() {
        try {
            return requireNonNull(frames.poll(1, TimeUnit.MINUTES), "No frame came");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }

    JsonNode ask(String action, String payload) {
        send("[2, 'm" + calls++ + "', '" + action + "', " + payload + "]");
        return GatewayFixture.parse(next());
    }

    /** The payload of a call's result. */
    JsonNode call(String action, String payload) {
        JsonNode answer = ask(action, payload);
        assertThat(answer.path(0).asInt()).as(answer.toString()).isEqualTo(3);
        return answer.path(2);
    }

    void status(int connector, String status, String time) {
        call(
                "StatusNotification",
                "{'connectorId': " + connector + ", 'status': '" + status + "'"
                        + (time == null ? "" : ", 'timestamp': '" + time + "'") + "}");
    }

    int start(String time, int meter) {
        return call(
                        "StartTransaction",
                        "{'connectorId': 1, 'idTag': 'CARD-7', 'meterStart': " + meter + ", 'timestamp': '" + time
                                + "'}")
                .path("transactionId")
                .asInt();
    }

    void stop(int transaction, String time, int meter) {
        call(
                "StopTransaction",
                "{'transactionId': " + transaction + ", 'meterStop': " + meter + ", 'timestamp': '" + time + "'}");
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        part.append(data);
        if (last) {
            JsonNode frame = responder == null ? null : GatewayFixture.parse(part.toString());
            if (frame != null && frame.path(0).asInt() == 2) {
                String answer = responder.apply(frame);
                if (answer != null) {
                    send("[3, " + frame.path(1) + ", " + answer + "]");
                }
            } else {
                frames.add(part.toString());
            }
            part.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code + " " + reason);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closed.complete(error.toString());
    }

    String awaitClose() {
        return closed.orTimeout(1, TimeUnit.MINUTES).join();
    }
}
