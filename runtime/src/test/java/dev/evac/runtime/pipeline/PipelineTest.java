package dev.evac.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.progress.Progress;
import dev.evac.model.run.Run;
import dev.evac.model.run.Summary;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.faults.Brokers;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs on a real broker and registry, which stand for the user's own. */
class PipelineTest {
    private static final List<Run> RUNS = Jobs.runs(1);

    @TempDir
    static Path data;

    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static Admin admin;
    private static Jobs.Done direct;

    @TempDir
    Path out;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(data, 0);
        registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0);
        admin = Admin.create(broker.cluster().clientConfig());
        direct = Jobs.run(RUNS, null, Jobs.direct(2));
    }

    @AfterAll
    static void stop() {
        admin.close();
        registry.close();
        broker.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "6, 1", "6, 3"})
    void kafkaGivesTheDirectEnginesResultsOnAnyPartitionsAndThreads(int partitions, int threads) {
        assertThat(Jobs.run(RUNS, null, settings(partitions, threads, null))).isEqualTo(direct);
    }

    @Test
    void anotherSeedGivesAnotherDigest() {
        assertThat(Jobs.run(Jobs.runs(2), null, Jobs.direct(2)).digest()).isNotEqualTo(direct.digest());
    }

    @Test
    void bothEnginesFillTheSameTablesWhichAddUpToTheResults() throws SQLException {
        onCluster(out.resolve("kafka.duckdb"));
        Jobs.run(RUNS, out.resolve("direct.duckdb"), Jobs.direct(3));

        try (Connection db = DriverManager.getConnection("jdbc:duckdb:" + out.resolve("kafka.duckdb"));
                Statement sql = db.createStatement()) {
            Summary all = Summary.of(direct.results());
            assertThat(all.blocked()).isPositive();
            assertThat(all.routed()).isPositive();
            assertThat(number(sql, "SELECT count(*) FROM decisions"))
                    .isEqualTo((double) (all.served() + all.blocked()));
            assertThat(number(sql, "SELECT count(*) FROM decisions WHERE routed"))
                    .isEqualTo((double) all.routed());
            assertThat(number(sql, "SELECT count(*) FROM outcomes WHERE result = 'served'"))
                    .isEqualTo((double) all.served());
            assertThat(number(sql, "SELECT sum(blocked) FROM station_windows")).isEqualTo((double) all.blocked());
            assertThat(number(sql, "SELECT sum(drivers) FROM runs")).isEqualTo((double) all.drivers());
            assertThat(number(sql, "SELECT sum(paid - penalty) FROM outcomes"))
                    .isCloseTo(all.netRevenue().orElseThrow(), within(1e-6));
            sql.execute("ATTACH '" + out.resolve("direct.duckdb").toString().replace("'", "''") + "' AS direct");
            for (Table table : Table.ALL) {
                String difference =
                        "SELECT count(*) FROM ((FROM %1$s EXCEPT ALL FROM direct.%1$s) UNION ALL (FROM direct.%1$s EXCEPT ALL FROM %1$s))";
                assertThat(number(sql, difference.formatted(table.name())))
                        .as(table.name())
                        .isZero();
            }
        }
    }

    @Test
    void aJobLeavesNoTopicGroupOrSubjectOnTheCluster() throws Exception {
        onCluster(null);

        assertNothingIsLeft();
    }

    @Test
    void aJobThatFailsLeavesNothingEitherAndKeepsTheEarlierFile() throws Exception {
        Path file = Files.writeString(out.resolve("results.duckdb"), "earlier");
        Pipeline pipeline = new Pipeline(
                Jobs.onKafka(ClientSettings.at(broker.cluster().address(), null), null), Progress.SILENT, null);

        assertThatThrownBy(() -> pipeline.run(RUNS, file, row -> {
                    throw new RunFailedException("The observer gave up.");
                }))
                .hasMessage("The observer gave up.");

        assertNothingIsLeft();
        assertThat(file).hasContent("earlier");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("results.duckdb", "kafka.log");
    }

    @Test
    void aNamedPrefixIsKeptAndThenRefused() throws Exception {
        Jobs.run(RUNS, null, settings(1, 1, "kept"));

        assertThat(admin.listTopics().names().get())
                .contains("kept.events", "kept.decisions", "kept.engine-zones-changelog");
        assertThatThrownBy(() -> Jobs.run(RUNS, null, settings(1, 1, "kept")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("kept.events already exists");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, evac, --prefix",
        "1, 1, evac., --prefix",
        "1, 1, evac.trial, --prefix",
        "1, 1, a b, --prefix",
        "0, 1, , --partitions",
        "1, 0, , --threads"
    })
    void aSettingThatCannotWorkIsRefusedByName(int partitions, int threads, String prefix, String name) {
        assertThatThrownBy(() -> settings(partitions, threads, prefix))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(name);
    }

    @Test
    void aBrokerThatIsNotThereIsReportedWithItsAddressAndTheCause() throws IOException {
        String address = "127.0.0.1:" + closedPort();

        assertThatThrownBy(() -> Jobs.run(RUNS, null, Jobs.onKafka(ClientSettings.at(address, null), null)))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll(address, "refused", "--bootstrap-servers");
    }

    @Test
    void aRunWhoseRowsAreHeldBackFailsInsteadOfHanging() throws Exception {
        try (Job job = new Job(warning -> {})) {
            Namespace namespace = new Namespace("stalled");
            JobServers servers = JobServers.start(job, new JobServers.Wanted(servers(), namespace, false, null));
            JobTopics topics = new JobTopics(job, servers, namespace, 1);
            WireFormat format = topics.create(true);
            Map<String, Object> config = broker.cluster().clientConfig();
            config.put("transactional.id", "abandoned");
            KafkaProducer<String, String> other =
                    job.own(new KafkaProducer<>(config, new StringSerializer(), new StringSerializer()));
            other.initTransactions();
            other.beginTransaction();
            other.send(new ProducerRecord<>("stalled.runs", "never", "committed"))
                    .get();
            KafkaRunner runner = new KafkaRunner(
                    job, servers, topics, format, RUNS, new KafkaRunner.Settings(1, false, Duration.ofMillis(500)));

            assertThatThrownBy(() -> runner.finish(row -> {}, events -> {}))
                    .isInstanceOf(RunFailedException.class)
                    .hasMessageContainingAll("Nothing has moved", "80 zones have not ended");
        }
    }

    private static void onCluster(Path database) {
        Jobs.run(RUNS, database, Jobs.onKafka(servers(), null));
    }

    private static PipelineSettings settings(int partitions, int threads, String prefix) {
        return new PipelineSettings(PipelineSettings.Engine.KAFKA, threads, partitions, servers(), prefix);
    }

    private static ClientSettings servers() {
        return ClientSettings.at(broker.cluster().address(), registry.url());
    }

    private static void assertNothingIsLeft() throws Exception {
        // The controller confirms a deletion a moment before the broker stops listing the topic.
        for (int tries = 0;
                tries < 100 && admin.listTopics().names().get().stream().anyMatch(name -> name.startsWith("evac-job-"));
                tries++) {
            Thread.sleep(100);
        }
        assertThat(admin.listTopics().names().get()).noneMatch(name -> name.startsWith("evac-job-"));
        assertThat(admin.listGroups().all().get())
                .map(GroupListing::groupId)
                .noneMatch(name -> name.startsWith("evac-job-"));
        assertThat(new ObjectMapper()
                        .readTree(
                                URI.create(registry.url() + "/subjects").toURL().openStream())
                        .toString())
                .startsWith("[")
                .doesNotContain("evac-job-");
    }

    private static int closedPort() throws IOException {
        return Brokers.freePorts(1).get(0);
    }

    private static double number(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            rows.next();
            return rows.getDouble(1);
        }
    }
}
