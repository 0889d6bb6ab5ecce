package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.SupplyLevel;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.row.Breach;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.Result;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Corrections in PostgreSQL. Revision N of a session pays 10 N at station sN, and arrived N hours before revision 0. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CorrectionsIT {
    /** So a correction moves its session to another month too. */
    private static final Instant ARRIVAL = Instant.parse("2026-03-01T00:30:00Z");

    private static final String UNREVISED =
            "arrived_at, station, result, routed, last_try, wait_seconds, left_at, price, normal_price, paid, penalty, detour_miles";
    private static final String KEY = "run, zone, driver, try_number";

    private final Deployment deployment;
    private final Map<String, String> environment;
    private final Connection postgres;

    CorrectionsIT(Deployment deployment) throws Exception {
        this.deployment = deployment;
        environment = new HashMap<>(deployment.environment());
        environment.merge("EVAC_JDBC_URL", "?currentSchema=corrected", String::concat);
        postgres = inSchema(deployment.services().owner());
        Sql.execute(postgres, "CREATE SCHEMA corrected; GRANT USAGE ON SCHEMA corrected TO evac_grafana");
        deployment.evac.start(environment, "connect", "--migrate-only").output();
    }

    @BeforeEach
    void empty() throws SQLException {
        Sql.execute(postgres, "TRUNCATE outcomes, corrections, stations");
    }

    @AfterAll
    void drop() throws SQLException {
        try (postgres) {
            Sql.execute(postgres, "DROP SCHEMA corrected CASCADE");
        }
    }

    /** A digit is a revision, and a space ends a statement. */
    @ParameterizedTest
    @ValueSource(strings = {"0 1 2", "2 1 0", "1 0 2", "0 12", "21 0", "0 12 0 1 2"})
    void theHighestRevisionWinsInAnyOrder(String arrivals) throws Exception {
        for (String batch : arrivals.split(" ", -1)) {
            upsert(postgres, !batch.equals("0"), batch.chars().mapToObj(digit -> row("a", digit - '0')));
        }

        assertThat(cells("SELECT revision, station, paid FROM outcomes")).containsExactly(2, "s2", 20.0);
        assertTotalsAreTrue();
        try (Connection grafana = inSchema(deployment.services().grafana())) {
            assertThat(Sql.number(grafana, "SELECT count(*) FROM corrections")).isEqualTo(2);
        }
    }

    @Test
    void anOutcomeFromBeforeRevisionsThatComesAgainUndoesNoCorrection() throws Exception {
        upsert(postgres, true, Stream.of(row("a", 1)));

        Sql.execute(postgres, unrevised("a"));

        assertThat(cells("SELECT revision, paid FROM outcomes")).containsExactly(1, 10.0);
    }

    /** A 0 is a session that release 0.2.0 billed, and a 1 a later one with its id. */
    @ParameterizedTest
    @ValueSource(strings = {"01", "10", "0101"})
    void aSessionFromBeforeTheUpgradeOutlastsOneThatReusesItsId(String arrivals) throws Exception {
        String older =
                upsertOf("outcomes", KEY, UNREVISED + ", charger", row("a", 2).replace("'GBP', 'kwh', 2)", "'c')"));
        String newer = upsertOf(
                "outcomes",
                KEY,
                UNREVISED + ", currency, unit, charger",
                row("a", 0).replace("'kwh', 0)", "'kwh', 'c')"));
        for (String digit : arrivals.split("", arrivals.length())) {
            Sql.execute(postgres, digit.equals("0") ? older : newer);
        }

        assertThat(cells("SELECT driver, paid FROM outcomes ORDER BY driver"))
                .containsExactly("a", 0.0, "a@2026-02-28T22:30:00.000Z", 20.0);
        assertTotalsAreTrue();
    }

    @Test
    void anOutcomeThatWasStoredBeforeTheMigrationCanBeCorrected() throws Exception {
        postgres.setAutoCommit(false);
        try {
            Sql.execute(postgres, "CREATE SCHEMA older; SET LOCAL search_path = older");
            for (Path file : Sql.migrations()) {
                if (file.endsWith("V4__quote_steps.sql")) {
                    Sql.execute(postgres, unrevised("a") + ";" + unrevised("b"));
                }
                Sql.execute(postgres, Files.readString(file));
            }

            upsert(postgres, true, Stream.of(row("a", 1)));

            assertThat(cells("SELECT revision, currency FROM outcomes ORDER BY driver"))
                    .containsExactly(1, "GBP", 0, null);
            assertTotalsAreTrue();
        } finally {
            postgres.rollback();
            postgres.setAutoCommit(true);
        }
    }

    @Test
    void writersOfBothTablesAtOnceNeitherDeadlockNorLoseARow() throws Exception {
        List<Callable<Void>> writers = IntStream.range(0, 3)
                .<Callable<Void>>mapToObj(revision -> () -> writeInTransactions(revision))
                .toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> writer : threads.invokeAll(writers)) {
                writer.get();
            }
        } finally {
            threads.shutdown();
        }

        assertThat(cells("SELECT count(*), min(revision), sum(paid) FROM outcomes"))
                .containsExactly(200L, 2, 4000.0);
        assertThat(cells("SELECT count(*) FROM corrections")).containsExactly(400L);
        assertTotalsAreTrue();
    }

    @Test
    void correctionsExpireWithTheirOutcomeAndNoSooner() throws Exception {
        listStations();
        upsert(postgres, true, Stream.of(row("old", 1), row("old", 2), row("moved", 1)));
        Sql.execute(postgres, "UPDATE corrections SET arrived_at = '2020-01-01' WHERE driver = 'moved'");

        Sql.execute(postgres, "CALL expire('live', '" + ARRIVAL.minusSeconds(5400) + "')");

        assertThat(cells("SELECT driver FROM outcomes UNION ALL SELECT driver FROM corrections"))
                .containsExactly("moved", "moved");
        assertTotalsAreTrue();
    }

    @Test
    void noPanelAddsYenToPounds() throws Exception {
        listStations();
        upsert(
                postgres,
                true,
                Stream.of(row("a", 1), row("b", 1).replace("GBP", "JPY").replace(" 10,", " 1284,")));

        for (Map.Entry<String, Double> money :
                Map.of("GBP per kwh", 10.0, "JPY per kwh", 1284.0).entrySet()) {
            Map<String, String> chosen =
                    Map.of("run", "live", "zone", "z", "station", "s1", "denomination", money.getKey());
            Instant from = ARRIVAL.minus(Duration.ofDays(1));
            Map<String, String> network =
                    Dashboard.of("network", chosen, from, ARRIVAL).queries();
            Map<String, String> station =
                    Dashboard.of("station", chosen, from, ARRIVAL).queries();

            assertThat(cells(network.get("denomination"))).contains(money.getKey());
            for (String totals : List.of(network.get("Totals"), station.get("Totals"), network.get("Stations"))) {
                assertThat(cells("SELECT sum(\"Served\")::int, max(\"Mean price\"), min(\"Takings\") FROM (" + totals
                                + ") AS panel"))
                        .containsExactly(2, money.getValue(), money.getValue());
            }
            assertThat(Sql.rows(postgres, network.get("Revenue")).get(0)).containsEntry("Paid", money.getValue());
            assertThat(Sql.rows(postgres, network.get("Prices")).get(0)).containsEntry("Mean price", money.getValue());
        }
    }

    @Test
    void connectStartsOnAClusterWithoutTheNewerTopicsAndStoresABreachAndACorrectionThatOvertakesItsOutcome()
            throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(deployment.evac.work.resolve("older"), 0);
                EmbeddedRegistry registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0);
                Admin admin = Admin.create(broker.cluster().clientConfig());
                KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        broker.cluster().clientConfig(), new ByteArraySerializer(), new ByteArraySerializer())) {
            admin.createTopics(ClusterNeeds.of(Namespace.LIVE, null, broker.cluster()).engineTopics().stream()
                            .filter(topic -> !topic.name()
                                    .matches("evac.(corrections|chargers|connection-windows|breaches|pilot-blocks)"))
                            .toList())
                    .all()
                    .get();
            WireFormat format = WireFormat.register(
                    RegistryClient.at(registry.url(), Duration.ZERO), Namespace.LIVE, Duration.ZERO);
            int port = Program.freePort();
            // The broker has only just started, and shares its cores with other tests.
            Path patient = Files.writeString(
                    deployment.evac.work.resolve("patient.properties"), "default.api.timeout.ms=60000");
            try (Program connect = deployment.evac.start(
                    environment,
                    "connect",
                    "--client-config=" + patient,
                    "--bootstrap-servers=" + broker.cluster(),
                    "--schema-registry=" + registry.url(),
                    "--rest-port=0",
                    "--port=" + port)) {
                Deployment.awaitStored(connect, port);

                send(producer, format, Topic.CORRECTIONS, new Correction(outcome("a", 1)));
                connect.waitUntil(
                        "the correction",
                        () -> cells("SELECT driver FROM outcomes").contains("a"));
                send(producer, format, Topic.OUTCOMES, outcome("a", 0));
                send(producer, format, Topic.OUTCOMES, outcome("b", 0));
                connect.waitUntil(
                        "the outcomes",
                        () -> cells("SELECT driver FROM outcomes").contains("b"));
                for (Long end : Arrays.asList(null, 5000L)) {
                    send(
                            producer,
                            format,
                            Topic.BREACHES,
                            new Breach(
                                    "live",
                                    "feeder f",
                                    SupplyLevel.FEEDER,
                                    "f",
                                    1000,
                                    end,
                                    40.0,
                                    null,
                                    44,
                                    64,
                                    "charger",
                                    true));
                    List<Object> stored = List.of("feeder", end == null);
                    connect.waitUntil(
                            "the breach",
                            () -> cells("SELECT level, ended_at IS NULL FROM breaches")
                                    .equals(stored));
                }

                send(
                        producer,
                        format,
                        Topic.PILOT_BLOCKS,
                        new PilotBlock(
                                "live",
                                "z",
                                "first",
                                0,
                                2 * Times.WEEK,
                                PilotMeasure.TIME_FULL,
                                0,
                                Times.DAY,
                                0,
                                true,
                                true,
                                false));
                connect.waitUntil(
                        "the pilot's block",
                        () -> cells("SELECT measure FROM pilot_blocks").contains("time_full"));

                assertThat(connect.errors()).doesNotContain("Restarting");
            }
        }
        assertThat(cells("SELECT revision, paid, unit FROM outcomes ORDER BY driver"))
                .containsExactly(1, 10.0, "kwh", 0, 0.0, "kwh");
        assertTotalsAreTrue();
    }

    /** As a connector does, with several statements in a transaction. Each writer has an order of its own. */
    private Void writeInTransactions(int revision) throws Exception {
        try (Connection writer = inSchema(deployment.services().owner())) {
            writer.setAutoCommit(false);
            for (int batch = 0; batch < 10; batch++) {
                List<Integer> drivers = new ArrayList<>(
                        IntStream.range(20 * batch, 20 * batch + 20).boxed().toList());
                Collections.shuffle(drivers, new Random(revision));
                for (int driver : drivers) {
                    upsert(writer, revision > 0, Stream.of(row("d" + driver, revision)));
                }
                writer.commit();
            }
        }
        return null;
    }

    private void assertTotalsAreTrue() throws SQLException {
        String sums =
                "SELECT %s, denomination, sum(served)::bigint AS served, sum(paid) FROM %s GROUP BY %1$s, denomination"
                        + " HAVING sum(served) <> 0 OR sum(paid) <> 0 ORDER BY %1$s, denomination COLLATE \"C\"";
        String outcomes =
                "(SELECT *, denomination(currency, unit), 1 AS served, date_trunc(grain, arrived_at, 'UTC') AS start"
                        + " FROM outcomes, unnest(ARRAY[%s]) AS grain) AS o";
        assertThat(cells(sums.formatted("grain, start, station", "station_totals")))
                .isNotEmpty()
                .isEqualTo(
                        cells(sums.formatted("grain, start, station", outcomes.formatted("'hour', 'day', 'month'"))));
        assertThat(cells(sums.formatted("start", "run_totals")))
                .isEqualTo(cells(sums.formatted("start", outcomes.formatted("'hour'"))));
    }

    private void listStations() throws SQLException {
        Sql.execute(postgres, """
                INSERT INTO stations (run, zone, station, name, listed_at, speed_class, access, places, slots, storage,
                    normal_price, price_cap, target, threshold_per_hour)
                SELECT 'live', 'z', 's' || n, '', now(), 'dc', 'public', 1, 1, 0, 1, 2, 0.05, 1 FROM generate_series(0, 2) AS n""");
    }

    private List<Object> cells(String query) throws SQLException {
        return Sql.rows(postgres, query).stream()
                .flatMap(row -> row.values().stream())
                .toList();
    }

    private static Connection inSchema(Connection connection) throws SQLException {
        connection.setSchema("corrected");
        return connection;
    }

    private static void upsert(Connection connection, boolean corrections, Stream<String> rows) throws SQLException {
        String values = rows.collect(Collectors.joining(", "));
        String columns = UNREVISED + ", currency, unit, revision";
        Sql.execute(
                connection,
                corrections
                        ? upsertOf("corrections", KEY + ", revision", columns, values)
                        : upsertOf("outcomes", KEY, columns, values));
    }

    /** The upsert of an outcome that release 0.2.0 wrote. */
    private static String unrevised(String driver) {
        return upsertOf("outcomes", KEY, UNREVISED, row(driver, 0).replace(", 'GBP', 'kwh', 0)", ")"));
    }

    private static String upsertOf(String table, String key, String columns, String values) {
        return "INSERT INTO %s (%s, %s) VALUES %s ON CONFLICT (%s) DO UPDATE SET (%3$s) = (%s)"
                .formatted(table, KEY, columns, values, key, columns.replaceAll("\\w+", "excluded.$0"));
    }

    private static String row(String driver, int revision) {
        return "('live', 'z', '%s', 1, '%s', 's%d', 'served', false, true, 0, '%2$s', %d, 1, %4$d, 0, 0, 'GBP', 'kwh', %3$d)"
                .formatted(driver, ARRIVAL.minus(Duration.ofHours(revision)), revision, 10 * revision);
    }

    private static Outcome outcome(String driver, int revision) {
        long time = ARRIVAL.toEpochMilli() - revision * Times.HOUR;
        return new Outcome(
                "live",
                "z",
                driver,
                1,
                time,
                "s" + revision,
                Result.SERVED,
                false,
                true,
                0,
                time,
                1,
                1,
                10.0 * revision,
                0,
                null,
                0,
                null,
                null,
                null,
                null,
                null,
                false,
                false,
                null,
                null,
                "GBP",
                PriceUnit.KWH,
                null,
                revision,
                revision == 0 ? null : time,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static <T> void send(KafkaProducer<byte[], byte[]> producer, WireFormat format, Topic<T> topic, T row)
            throws Exception {
        producer.send(new ProducerRecord<>(
                        Namespace.LIVE.nameOf(topic),
                        topic.keyOf(row),
                        format.encoder(topic).encode(row)))
                .get();
    }
}
