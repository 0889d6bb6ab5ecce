package dev.evac.cli.production;

import static java.util.Objects.requireNonNull;

import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * evac installed beside its services, and the Dundee replay taken into PostgreSQL. Each is slow to make, so the
 * integration tests share one, and each part is made when it is first asked for.
 */
final class Deployment implements AutoCloseable {
    static final Namespace DUNDEE = new Namespace("dundee");

    /** Gives a test class's constructor the one deployment, which JUnit closes after the last test. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Deployment.class;
        }

        @Override
        public Deployment resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).computeIfAbsent(Deployment.class);
        }
    }

    /**
     * What was seen on the way.
     *
     * @param storedAtKill outcomes in PostgreSQL when the first worker was killed
     * @param arguments the command lines of the second worker's processes
     */
    record Filled(
            double storedAtKill, double storedAtCrash, String metrics, String log, int exitCode, String arguments) {}

    final Installation evac = new Installation();
    private Services services;
    private Connection duckDb;
    private Filled filled;

    Deployment() throws Exception {}

    Services services() throws Exception {
        if (services == null) {
            services = Services.start(evac);
        }
        return services;
    }

    /** The replay's own file. */
    Connection duckDb() throws Exception {
        if (duckDb == null) {
            for (String file : List.of("sessions/dundee_2018_mar_jun.csv", "stations/dundee_locations_enriched.csv")) {
                Path data = Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED"), "data", file);
                Files.copy(data, evac.work.resolve(data.getFileName()));
            }
            evac.start(
                            environment(),
                            "replay",
                            "dundee_2018_mar_jun.csv",
                            "--stations=dundee_locations_enriched.csv",
                            "--time-zone=Europe/London",
                            "--policy=flat,dynamic",
                            "--demand=2",
                            "--price=0.3",
                            "--currency=GBP",
                            "--prefix=dundee",
                            "--out=dundee")
                    .output();
            try (Stream<Path> files = Files.list(evac.work.resolve("dundee"))) {
                duckDb = DriverManager.getConnection("jdbc:duckdb:"
                        + files.filter(file -> file.toString().endsWith(".duckdb"))
                                .findFirst()
                                .orElseThrow());
            }
        }
        return duckDb;
    }

    /** A zone that is not UTC shows whether times are shifted on their way. */
    Map<String, String> environment() throws Exception {
        return Map.of(
                "EVAC_KAFKA_BOOTSTRAP_SERVERS", services().bootstrapServers(),
                "EVAC_KAFKA_SCHEMA_REGISTRY_URL", services.registryUrl(),
                "EVAC_JDBC_URL", services.jdbcUrl(),
                "EVAC_JDBC_PASSWORD", Services.PASSWORDS.get("EVAC_JDBC_PASSWORD"),
                "TZ", "America/Denver");
    }

    /** Stores the replay through a kill of the worker and then a crash of PostgreSQL, both while outcomes are missing. */
    Filled fill() throws Exception {
        if (filled != null) {
            return filled;
        }
        Map<String, Object> last = Sql.rows(duckDb(), "SELECT * FROM outcomes ORDER BY arrived_at DESC LIMIT 1")
                .get(0);
        sendRejects();
        evac.start(environment(), "connect", "--migrate-only").output();
        int port = Program.freePort();
        String[] connect = {
            "connect", "--prefix=dundee", "--tasks=2", "--rest-port=0", "--port=" + port, "--log-format=json"
        };
        try (Connection gate = services.owner()) {
            holdBack(gate, last);
            double storedAtKill;
            try (Program first = evac.start(environment(), connect)) {
                first.waitUntil("a task to reach the gate", () -> waitingWriters() >= 1 && storedOutcomes() > 0);
                storedAtKill = storedOutcomes();
            }
            try (Program second = evac.start(environment(), connect)) {
                second.waitUntil("the next task to reach the gate", () -> waitingWriters() >= 2);
                double storedAtCrash = storedOutcomes();
                services.crashPostgres();
                String metrics = awaitStored(second, port);
                String arguments = second.family().stream()
                        .map(process -> process.info().commandLine().orElseThrow())
                        .toList()
                        .toString();
                second.terminate();
                int exitCode = second.exitCode();
                filled = new Filled(storedAtKill, storedAtCrash, metrics, second.errors(), exitCode, arguments);
            }
        }
        return filled;
    }

    /**
     * Waits until the worker says that it is ready and has no backlog, and returns the metrics that said so. After a
     * crash of PostgreSQL a task may fail late, so later ones could differ.
     */
    static String awaitStored(Program worker, int port) throws Exception {
        AtomicReference<String> metrics = new AtomicReference<>("");
        worker.waitUntil("an empty backlog", () -> {
            metrics.set(get(port, "/metrics"));
            return metrics.get().contains("\nevac_connect_ready 1.0")
                    && metrics.get()
                            .lines()
                            .noneMatch(line -> line.startsWith("evac_connect_running") && line.endsWith(" 0.0"))
                    && metrics.get()
                            .lines()
                            .filter(line -> line.startsWith("evac_connect_lag"))
                            .allMatch(line -> line.endsWith(" 0.0"))
                    && get(port, "/health/ready").equals("ready\n");
        });
        return metrics.get();
    }

    static String get(int port, String path, String... headers) throws InterruptedException {
        HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        HttpRequest request = (headers.length == 0 ? builder : builder.headers(headers)).build();
        try {
            return HttpClient.newHttpClient()
                    .send(request, HttpResponse.BodyHandlers.ofString())
                    .body();
        } catch (IOException e) {
            return e.toString();
        }
    }

    @Override
    public void close() throws Exception {
        Services started = services;
        Connection opened = duckDb;
        try (evac;
                started;
                opened) {
            filled = null;
        }
    }

    /** An uncommitted row with the same key makes the task that has this outcome wait. */
    private static void holdBack(Connection gate, Map<String, Object> outcome) throws SQLException {
        gate.setAutoCommit(false);
        try (PreparedStatement insert = gate.prepareStatement("""
                INSERT INTO outcomes (run, zone, driver, try_number, arrived_at, station, result, routed, last_try,
                    wait_seconds, left_at, price, normal_price, paid, penalty, detour_miles)
                VALUES (?, ?, ?, ?, now(), 'gate', 'served', false, true, 0, now(), 0, 0, 0, 0, 0)""")) {
            List<String> key = List.of("run", "zone", "driver", "try_number");
            for (int i = 0; i < key.size(); i++) {
                insert.setObject(i + 1, outcome.get(key.get(i)));
            }
            insert.execute();
        }
    }

    /** A replay makes no rejects. Of these two, only the first is committed. */
    private void sendRejects() throws Exception {
        WireFormat format =
                WireFormat.lookUp(RegistryClient.at(services.registryUrl(), Duration.ZERO), DUNDEE, Duration.ZERO);
        Map<String, Object> config = Cluster.at(services.bootstrapServers()).clientConfig();
        config.put("transactional.id", "rejects");
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            for (int offset : List.of(2, 1)) {
                Reject reject = new Reject(
                        "dundee.events",
                        0,
                        offset,
                        Instant.parse("2018-05-01T12:00:00.123Z").toEpochMilli(),
                        null,
                        null,
                        "malformed",
                        "a \0 in it",
                        null,
                        ByteBuffer.wrap(new byte[] {0, -1}),
                        2);
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(
                                DUNDEE.nameOf(Topic.REJECTS),
                                0,
                                Topic.REJECTS.keyOf(reject),
                                format.encoder(Topic.REJECTS).encode(reject)))
                        .get();
                if (offset == 1) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
    }

    private double waitingWriters() throws SQLException {
        try (Connection connection = services.owner()) {
            return Sql.number(connection, "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'transactionid'");
        }
    }

    private double storedOutcomes() throws SQLException {
        try (Connection connection = services.owner()) {
            return Sql.number(connection, "SELECT count(*) FROM outcomes");
        }
    }
}
