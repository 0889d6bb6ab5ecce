package dev.evac.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.gateway.telemetry.BoundedJson;
import io.javalin.Javalin;
import io.javalin.websocket.WsContext;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** An operator's own server, which answers every call. It gives every start a new id, or 0 if it refuses it. */
final class FakeUpstream implements AutoCloseable {
    /** Pings, pongs, answers and the actions of calls, in their order. */
    final List<String> heard = new CopyOnWriteArrayList<>();

    final CompletableFuture<WsContext> connection = new CompletableFuture<>();
    volatile String path;
    volatile String host;
    volatile String origin;

    /** What it says of the tag CARD-7. Any other is invalid. */
    volatile String verdict = "Accepted";

    private final AtomicInteger transactions = new AtomicInteger();
    private final Javalin server = Javalin.create(config -> {
                config.routes.wsBeforeUpgrade(context -> {
                    path = context.path();
                    host = context.header("Host");
                    origin = context.header("Origin");
                });
                config.routes.ws("/central/{id}", socket -> {
                    socket.onConnect(connection::complete);
                    socket.onMessage(message -> {
                        JsonNode frame = BoundedJson.parseLeniently(message.message());
                        if (frame.path(0).asInt() == 2) {
                            message.send(answer(frame));
                        } else {
                            heard.add("answer " + frame.path(1).asText());
                        }
                    });
                    socket.onPing(ping -> heard.add("ping " + StandardCharsets.UTF_8.decode(ping.data())));
                    socket.onPong(pong -> heard.add("pong " + StandardCharsets.UTF_8.decode(pong.data())));
                });
            })
            .start("127.0.0.1", 0);

    /** Makes the fixture's next gateway a relay to this server. */
    FakeUpstream(GatewayFixture fixture) {
        URI address = URI.create("ws://127.0.0.1:" + server.port() + "/central");
        fixture.ocpp = new OcppOptions(address, Duration.ofSeconds(60), false, false, false, 10);
    }

    @Override
    public void close() {
        server.stop();
    }

    private String answer(JsonNode call) {
        heard.add(call.path(2).asText());
        JsonNode payload = call.path(3);
        String status = payload.toString().contains("CARD-7") ? verdict : "Invalid";
        String answer = "{}";
        if (call.path(2).asText().equals("StartTransaction")) {
            answer = "{'idTagInfo': {'status': '%s'}, 'transactionId': %d}"
                    .formatted(status, status.equals("Invalid") ? 0 : transactions.incrementAndGet());
        } else if (payload.has("idToken")) {
            answer = "{'idTokenInfo': {'status': '%s'}}".formatted(status);
        }
        return "[3, " + call.path(1) + ", " + answer.replace('\'', '"') + "]";
    }
}
