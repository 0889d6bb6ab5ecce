package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Evac;
import dev.evac.cli.Main;
import dev.evac.runtime.faults.Child;
import dev.evac.runtime.job.Job;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code evac serve} in a process of its own, on a free port. */
final class Served implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();
    static final double NORMAL = 0.5;
    static final String STATIONS = """
            station,charger,lat,lon,places,kw,price,currency
            hub,H1,52.2,1.1,1,50,0.5,EUR
            hub,H2,52.2,1.1,1,50,0.5,EUR
            next,N1,52.21,1.1,1,50,0.5,EUR
            next,N2,52.21,1.1,1,50,0.5,EUR
            """;

    static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String url;

    private final Child process;

    /** Each argument that is a string is split at its spaces. */
    Served(Path folder, Object... arguments) throws IOException {
        this(0, Map.of(), folder, arguments);
    }

    /** On a given port, and with variables in its environment. */
    Served(int port, Map<String, String> variables, Path folder, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("serve", "--port=" + port));
        for (Object argument : arguments) {
            command.addAll(
                    argument instanceof String words ? List.of(words.split(" ", -1)) : List.of(argument.toString()));
        }
        process = new Child(
                Files.createTempFile(folder, "serve-", ".log"), Main.class.getName(), command.toArray(String[]::new));
        process.setVariables(variables);
        process.start();
        try {
            url = awaitPrinted("(?:serving|relayed) at (http://[\\d.:]+)[/,]");
        } catch (AssertionError e) {
            close();
            throw e;
        }
    }

    /** The first group of a pattern, once evac has printed it. */
    String awaitPrinted(String pattern) {
        await(pattern, () -> Pattern.compile(pattern).matcher(process.output()).find());
        return Pattern.compile(pattern)
                .matcher(process.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(process.isAlive() && System.nanoTime() - deadline < 0)
                    .as("waiting for %s; evac printed: %s", what, process.output())
                    .isTrue();
            Job.pause();
        }
    }

    /** Single quotes in the body stand for double ones. */
    HttpResponse<String> send(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }

    JsonNode json(String method, String path, String body) {
        HttpResponse<String> answer = send(method, path, body);
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        try {
            return JSON.readTree(answer.body());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonNode station(String id) {
        return Evac.find(json("GET", "/v1/overview", "").path("stations"), "id", id);
    }

    /** The hub has no room, costs more, and a driver who stands there is sent next door. */
    void awaitFullHub() {
        await(
                "a surcharge at a full hub",
                () -> station("hub").path("free").asInt() == 0
                        && station("hub").path("price").asDouble() > NORMAL);
        await(
                "a quote for next door",
                () -> json("POST", "/v1/quotes", "{'lat': 52.2, 'lon': 1.1}")
                        .path("recommended")
                        .asText()
                        .equals("next"));
    }

    void awaitEmptyHub() {
        await(
                "the normal price at an empty hub",
                () -> station("hub").path("free").asInt() == 2
                        && station("hub").path("price").asDouble() == NORMAL
                        && !station("hub").path("stale").asBoolean());
    }

    /** Sends SIGTERM, and checks that the stop has nothing to complain of but troubles that the test has set up. */
    void stop(String... troubles) throws Exception {
        process.stop();
        assertThat(process.output().lines().filter(line -> Stream.of(troubles).noneMatch(line::contains)))
                .endsWith("Stopping.");
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** See {@link Child#limitFilesTo}. */
    void limitFilesTo(long bytes) throws IOException, InterruptedException {
        process.limitFilesTo(bytes);
    }

    double metric(String name) {
        return send("GET", "/metrics", "")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.kill();
    }

    static List<String> query(Path data, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + data.resolve(DatabaseFiles.LIVE));
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
