package dev.evac.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import dev.evac.cli.Main;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Child;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.streams.ZoneTopology;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a real broker and registry, with a temporary folder of its own. Each test leaves no job's run behind. */
@Tag("full")
class CleanCommandTest {
    private static final String TEMPORARY = "java.io.tmpdir";

    @TempDir
    static Path data;

    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static Admin admin;
    private static String servers;

    @TempDir
    Path temporary;

    @TempDir
    Path out;

    private String usualTemporary;

    @BeforeAll
    static void start() throws IOException {
        // File remembers the temporary folder that it first sees, which must not be one that goes with a test.
        Files.delete(File.createTempFile("first", null).toPath());
        broker = EmbeddedBroker.start(data, 0);
        registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0);
        admin = Admin.create(broker.cluster().clientConfig());

        servers = "--bootstrap-servers=" + broker.cluster().address() + " --schema-registry=" + registry.url();
    }

    @AfterAll
    static void stop() {

        admin.close();
        registry.close();
        broker.close();
    }

    @BeforeEach
    void useOwnTemporaryFolder() {
        usualTemporary = System.setProperty(TEMPORARY, temporary.toString());
    }

    @AfterEach
    void useUsualTemporaryFolder() {
        System.setProperty(TEMPORARY, usualTemporary);
    }

    @Test
    void aJobIsSafeWhileItLingersAndLeavesNothingOnceItIsKilledAndCleaned() throws Exception {
        Path log = temporary.resolve("job.txt");
        Path config = Files.writeString(data.resolve("client.properties"), "consumer.session.timeout.ms=6000");
        List<String> command = new ArrayList<>(List.of(servers.split(" ", -1)));
        command.addAll(
                0, List.of("simulate", "--hours=5", "--keep-running", "--out=" + out, "--client-config=" + config));
        try (Child job = new Child(log, Main.class.getName(), command.toArray(String[]::new))) {
            job.start();
            Await.until(
                    "the runs", () -> !job.isAlive() || Files.readString(log).contains("The runs are complete"));
            assertThat(job.isAlive()).as(Files.readString(log)).isTrue();

            String prefix = Evac.json("clean", servers).at("/found/0/name").asText();
            assertThat(stateOf(new Namespace(prefix)).values())
                    .as("a finished run's changelog")
                    .isNotEmpty()
                    .containsOnlyNulls();
            assertThat(clean("--remove --idle-minutes=0")).containsExactly("running", "running", "running");
            Evac refused = Evac.run("clean --remove --idle-minutes=0 --prefix", prefix, servers);
            assertThat(refused.exit()).isEqualTo(1);
            assertThat(refused.err()).contains("was not removed", "Stop the job");
        }
        Await.until("the job's end", () -> !clean("--idle-minutes=0").contains("running"));

        assertThat(Evac.run("clean --idle-minutes=0", servers, out).out())
                .contains("11 topics, 1 group, 10 subjects", ".writing-", "Add --remove");
        assertThat(clean("--remove")).containsExactly("recent", "removed", "removed");
        assertThat(clean("--remove --idle-minutes=0")).containsExactly("removed");
        Await.until(
                "the removal",
                () -> !List.of(
                                admin.listTopics().names().get(),
                                admin.listGroups().all().get(),
                                RegistryClient.at(registry.url(), Duration.ZERO).subjects())
                        .toString()
                        .contains("evac-job-"));
        assertThat(temporary.toFile().list()).allMatch(name -> name.equals("job.txt") || name.startsWith("liblz4"));
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("results.duckdb", "kafka.log");
    }

    @Test
    void aJobThatEndsLeavesNothingToClean() throws Exception {
        Evac.json("simulate --hours=5", servers, "--out", out);

        Await.until("the removal", () -> clean("--idle-minutes=0").isEmpty());
        assertThat(temporary.toFile().list()).noneMatch(name -> name.startsWith("evac-"));
    }

    /** The statuses of the runs, the scratch folders and the drafts, in that order. */
    private List<String> clean(String options) {
        return Evac.json("clean", options, servers, out).findValuesAsText("status");
    }

    private static Map<String, String> stateOf(Namespace run) {
        Map<String, Object> config = broker.cluster().clientConfig();
        config.put("isolation.level", "read_committed");
        Map<String, String> state = new HashMap<>();
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> changelog = consumer.partitionsFor(ZoneTopology.changelogOf(run)).stream()
                    .map(part -> new TopicPartition(part.topic(), part.partition()))
                    .toList();
            consumer.assign(changelog);
            consumer.seekToBeginning(changelog);
            Map<TopicPartition, Long> ends = consumer.endOffsets(changelog);
            while (changelog.stream().anyMatch(part -> consumer.position(part) < ends.get(part))) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> state.put(record.key(), record.value()));
            }
        }
        return state;
    }
}
