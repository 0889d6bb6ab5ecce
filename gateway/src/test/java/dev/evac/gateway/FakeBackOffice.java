package dev.evac.gateway;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An OCPI partner on loopback, whose answers a test can replace path by path. */
final class FakeBackOffice implements AutoCloseable {

    record Call(String method, URI url, String authorization, String body) {}

    record Answer(int status, String body, Map<String, String> headers) {

        /** Single quotes stand for double ones. */
        static Answer of(Object data, String... headers) {
            Map<String, String> named = new HashMap<>();
            for (int at = 0; at < headers.length; at += 2) {
                named.put(headers[at], headers[at + 1]);
            }
            return new Answer(200, ("{'status_code': 1000, 'data': " + data + "}").replace('\'', '"'), named);
        }

        static Answer status(int status) {
            return new Answer(status, "{}", Map.of());
        }
    }

    final String url;
    final List<Call> calls = new CopyOnWriteArrayList<>();
    final Map<String, Function<Call, Answer>> routes = new ConcurrentHashMap<>();
    final List<String> modules = new CopyOnWriteArrayList<>(List.of("credentials", "locations", "sessions", "cdrs"));

    /** Null admits anyone. */
    volatile String token = "token-a";

    volatile boolean takesRaw;

    /** What evac has told it to send. */
    volatile String evacsToken;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    FakeBackOffice() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        routes.put(
                "/versions",
                call -> Answer.of(
                        "[{'version': '2.1.1', 'url': 'x'}, {'version': '2.2.1', 'url': '" + url + "/2.2.1'}]"));
        routes.put(
                "/2.2.1",
                call -> Answer.of("{'endpoints': "
                        + modules.stream()
                                .map(module -> "{'identifier': '%s', 'role': 'SENDER', 'url': '%s/%1$s'}"
                                        .formatted(module, url))
                                .toList()
                        + "}"));
        routes.put("/credentials", call -> {
            evacsToken = GatewayFixture.parse(call.body()).path("token").asText();
            token = "token-c";
            return Answer.of(credentials(token));
        });
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    static String encoded(String token) {
        return "Token " + Base64.getEncoder().encodeToString(token.getBytes(StandardCharsets.UTF_8));
    }

    String credentials(String newToken) {
        return "{'token': '%s', 'url': '%s/versions', 'roles': [{'role': 'CPO', 'country_code': 'DE', 'party_id': 'CPO'}]}"
                .formatted(newToken, url);
    }

    void lists(String module, String... objects) {
        routes.put("/" + module, call -> Answer.of(List.of(objects)));
    }

    List<Call> callsOf(String path) {
        return calls.stream().filter(call -> call.url().getPath().equals(path)).toList();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        Call call = new Call(
                exchange.getRequestMethod(),
                exchange.getRequestURI(),
                exchange.getRequestHeaders().getFirst("Authorization"),
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        String wanted = token;
        Answer answer = wanted == null || (takesRaw ? "Token " + wanted : encoded(wanted)).equals(call.authorization())
                ? routes.getOrDefault(call.url().getPath(), unrouted -> Answer.of("[]"))
                        .apply(call)
                : Answer.status(401);
        calls.add(call);
        byte[] bytes = answer.body().getBytes(StandardCharsets.UTF_8);
        answer.headers().forEach(exchange.getResponseHeaders()::add);
        exchange.getResponseHeaders().add("Connection", "close");
        try (exchange) {
            exchange.sendResponseHeaders(answer.status(), bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }
}
