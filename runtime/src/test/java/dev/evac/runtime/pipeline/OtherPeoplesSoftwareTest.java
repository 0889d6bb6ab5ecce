package dev.evac.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.run.Run;
import dev.evac.model.run.Summary;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.faults.Brokers;
import dev.evac.runtime.job.Jdk;
import dev.evac.schemas.client.EventSender;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.Worker;
import dev.evac.streams.ZoneTopology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** evac's formats against Confluent's client and Apicurio's server. {@code .ci/peers} installs both. */
@Tag("full")
@Timeout(600)
class OtherPeoplesSoftwareTest {
    private static final Path PEERS = Path.of(System.getProperty("evac.root"), ".peers");
    private static final List<Run> RUNS =
            Stream.concat(Jobs.runs(1).stream(), Stream.of(sharingPower())).toList();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void start() {
        assertThat(PEERS).as("the peers, which .ci/peers installs").isDirectory();
        broker = EmbeddedBroker.start(folder, 0);
    }

    @AfterAll
    static void stop() {
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void confluentsClientDecodesEveryTopicThroughTheEmbeddedRegistry() throws Exception {
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0)) {
            assertConfluentReadsAJob(registry.url(), new Namespace("embedded"));
        }
    }

    @Test
    void aJobRunsAgainstApicurioAndRemovesItsSubjects() throws Exception {
        int port = Brokers.freePorts(1).get(0);
        Process server = new ProcessBuilder(
                        Jdk.program("java"),
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + port,
                        "-Djava.io.tmpdir=" + folder,
                        "-jar",
                        PEERS.resolve("apicurio/registry.jar").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("apicurio.log").toFile())
                .start();
        try {
            String url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
            RegistryClient.at(url, Duration.ofMinutes(2)).check();

            Jobs.Done temporary = Jobs.run(RUNS, null, Jobs.onKafka(ClientSettings.at(null, url), null));

            assertThat(temporary).isEqualTo(Jobs.run(RUNS, null, Jobs.direct(2)));
            // This also asserts that the named job's subjects are the only ones.
            assertConfluentReadsAJob(url, new Namespace("apicurio"));
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    /** Only such a run writes the topic of load. */
    private static Run sharingPower() {
        return Scenario.of(ScenarioText.read(Path.of(System.getProperty("evac.root"), "examples/shared-power.toml")))
                .study()
                .run("shared", "shared", 1);
    }

    private static void assertConfluentReadsAJob(String registry, Namespace namespace) throws Exception {
        Summary all = Summary.of(Jobs.run(
                        RUNS,
                        null,
                        Jobs.onKafka(ClientSettings.at(broker.cluster().address(), registry), namespace.prefix()))
                .results());
        causeOneReject(registry, namespace);

        JsonNode read = readWithConfluent(registry, namespace);

        assertThat(read.properties())
                .map(Map.Entry::getKey)
                .containsExactlyInAnyOrderElementsOf(
                        Topic.ALL.stream().map(Topic::name).toList());
        assertThat(read).allSatisfy(topic -> {
            assertThat(topic.path("count").asLong()).isPositive();
            assertThat(topic.path("compatibility").asText()).isEqualTo("FULL_TRANSITIVE");
        });
        assertThat(read.at("/events/values/kind/request").asLong()).isEqualTo(all.drivers());
        assertThat(read.at("/decisions/count").asLong()).isEqualTo(all.tries());
        assertThat(read.at("/outcomes/values/result/blocked").asLong()).isEqualTo(all.blocked());
        assertThat(read.at("/outcomes/sums/paid").asDouble()
                        - read.at("/outcomes/sums/penalty").asDouble())
                .isCloseTo(all.netRevenue().orElseThrow(), within(1e-6));
        assertThat(read.at("/station-windows/sums/served").asLong()).isEqualTo(all.served());
        assertThat(read.at("/connection-windows/sums/cars_kw").asDouble() / 4)
                .isCloseTo(Summary.of("shared", all.zones()).kwh(), within(0.01));
        assertThat(read.at("/runs/sums/routed").asLong()).isEqualTo(all.routed());
        assertThat(read.at("/runs/values/started_at/2026-01-05T00:00:00+00:00").asInt())
                .isEqualTo(all.zones().size());
        assertThat(read.at("/rejects/values/reason/unknown_zone").asInt()).isOne();
    }

    private static void causeOneReject(String registry, Namespace namespace) {
        WireFormat format = WireFormat.register(RegistryClient.at(registry, Duration.ZERO), namespace, Duration.ZERO);
        Worker.Settings settings =
                new Worker.Settings(broker.cluster(), namespace, 1, Duration.ofMillis(100), folder.resolve("streams"));
        List<Reject> rejects = new ArrayList<>();
        try (EventSender sender = new EventSender(broker.cluster(), namespace, format);
                Worker worker = Worker.start(ZoneTopology.build(namespace, format, 6), settings);
                RowReader reader = new RowReader(broker.cluster(), namespace, format, 6)) {
            sender.send(new ZoneEvent("flat", "nowhere", 0, new Event.Tick()));
            while (rejects.isEmpty()) {
                worker.check();
                reader.poll(Duration.ofMillis(100), row -> {}, rejects::add);
            }
        }
    }

    private static JsonNode readWithConfluent(String registry, Namespace namespace) throws Exception {
        Path script = Path.of(System.getProperty("evac.root"), "runtime/src/test/python/read_topics.py");
        Path answer = folder.resolve(namespace.prefix() + "json");
        Path errors = folder.resolve(namespace.prefix() + "errors");
        Process python = new ProcessBuilder(
                        PEERS.resolve("python/bin/python").toString(),
                        script.toString(),
                        broker.cluster().address(),
                        registry,
                        namespace.prefix())
                .redirectOutput(answer.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            int status = python.waitFor();
            assertThat(status).as(Files.readString(errors)).isZero();
        } finally {
            python.destroyForcibly();
        }
        return new ObjectMapper().readTree(answer.toFile());
    }
}
