package dev.evac.connect;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.evac.model.fault.RunFailedException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Metrics and probes, on a port apart from Connect's API, so that a monitor need not be able to change connectors. */
final class StatusServer implements AutoCloseable {
    private static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";
    private static final String TEXT_TYPE = "text/plain; charset=utf-8";

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private final Supplier<String> metrics;
    private final Supplier<List<String>> problems;

    /** It is ready while there are no {@code problems}. */
    StatusServer(String host, int port, Supplier<String> metrics, Supplier<List<String>> problems) {
        this.metrics = metrics;
        this.problems = problems;
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot listen on " + host + ":" + port + " (" + e.getMessage()
                            + "). Choose another --host or --port.",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> send(exchange, 200, METRICS_TYPE, metrics.get());
                case "/health/live" -> send(exchange, 200, TEXT_TYPE, "live\n");
                case "/health/ready" -> {
                    List<String> now = problems.get();
                    send(
                            exchange,
                            now.isEmpty() ? 200 : 503,
                            TEXT_TYPE,
                            (now.isEmpty() ? "ready" : String.join("\n", now)) + "\n");
                }
                default -> send(exchange, 404, TEXT_TYPE, "Try /metrics, /health/live or /health/ready.\n");
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
