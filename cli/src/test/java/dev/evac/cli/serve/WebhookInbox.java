package dev.evac.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** Receivers on one port. {@code /hangs} never answers, {@code /moved} redirects, and any other path checks the signature. */
final class WebhookInbox implements AutoCloseable {
    record Try(String path, String id, JsonNode body, String authorization, int status) {}

    final List<Try> tries = new CopyOnWriteArrayList<>();
    volatile String secret;
    volatile ToIntFunction<JsonNode> status = body -> 204;
    private final HttpServer server;

    WebhookInbox(String secret) throws IOException {
        this.secret = secret;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/hangs", exchange -> {});
        server.createContext("/moved", exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(307, -1);
            exchange.close();
        });
        server.createContext("/", this::take);
        server.start();
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    /** What a receiver that passes over repeats has taken, in order. */
    List<JsonNode> taken(String station) {
        Set<String> ids = new HashSet<>();
        return tries.stream()
                .filter(one -> one.status() == 204
                        && one.body().at("/data/station").asText().equals(station)
                        && ids.add(one.id()))
                .map(Try::body)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void take(HttpExchange exchange) throws IOException {
        String text = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        JsonNode body = Served.JSON.readTree(text);
        Map<String, List<String>> headers = new HashMap<>();
        exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
        int answer = isSigned(text, headers) ? status.applyAsInt(body) : 401;
        tries.add(new Try(
                exchange.getRequestURI().toString(),
                exchange.getRequestHeaders().getFirst("webhook-id"),
                body,
                exchange.getRequestHeaders().getFirst("Authorization"),
                answer));
        exchange.sendResponseHeaders(answer, -1);
        exchange.close();
    }

    private boolean isSigned(String body, Map<String, List<String>> headers) {
        try {
            new Webhook(secret).verify(body, headers);
            return true;
        } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
            return false;
        }
    }
}
