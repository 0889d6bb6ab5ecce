package dev.evac.cli.clean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import dev.evac.cli.Main;
import dev.evac.cli.clean.Leftover.Status;
import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.embedded.EmbeddedBroker;
import dev.evac.cli.embedded.EmbeddedRegistry;
import dev.evac.cli.faults.Child;
import dev.evac.cli.pipeline.Job;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.ZoneTopology;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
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
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Namespace RANDOM = new Namespace("evac-job-0123456789abcdef");

    @TempDir
    static Path data;

    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static Admin admin;
    private static Remote remote;
    private static String servers;
    private static String withLogin;

    @TempDir
    Path temporary;

    @TempDir
    Path out;

    private String usualTemporary;

    @BeforeAll
    static void start() throws IOException {
        // File remembers the temporary folder that it first sees, which must not be one that goes with a test.
        Files.delete(File.createTempFile("first", null).toPath());
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            withLogin = "127.0.0.1:" + free.getLocalPort();
        }
        broker = EmbeddedBroker.start(data, 0, config -> {
            List.of("listeners", "advertised.listeners")
                    .forEach(name -> config.merge(name, ",SASL_PLAINTEXT://" + withLogin, String::concat));
            config.put(
                    "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
            config.put("sasl.enabled.mechanisms", "PLAIN");
            config.put("listener.name.sasl_plaintext.plain.sasl.jaas.config", LOGIN + "user_evac=\"test\";");
            config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
            config.put("super.users", "User:ANONYMOUS");
        });
        registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0);
        admin = Admin.create(broker.cluster().clientConfig());
        remote = new Remote(ClientSettings.at(broker.cluster().address(), registry.url()));
        servers = "--bootstrap-servers=" + broker.cluster().address() + " --schema-registry=" + registry.url();
    }

    @AfterAll
    static void stop() {
        remote.close();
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
            await(() -> !job.isAlive() || Files.readString(log).contains("The runs are complete"));
            assertThat(job.isAlive()).as(Files.readString(log)).isTrue();

            assertThat(stateOf(remote.inventory().runs().get(0)).values())
                    .as("a finished run's changelog")
                    .isNotEmpty()
                    .containsOnlyNulls();
            assertThat(clean("--remove --idle-minutes=0")).containsExactly("running", "running", "running");
        }
        await(() -> !clean("--idle-minutes=0").contains("running"));

        assertThat(Evac.run("clean --idle-minutes=0", servers, out).out())
                .contains("10 topics, 1 group, 9 subjects", ".writing-", "Add --remove");
        assertThat(clean("--remove")).containsExactly("recent", "removed", "removed");
        assertThat(clean("--remove --idle-minutes=0")).containsExactly("removed");
        await(() -> !remote.inventory().toString().contains("evac-job-"));
        assertThat(temporary.toFile().list()).allMatch(name -> name.equals("job.txt") || name.startsWith("liblz4"));
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("results.duckdb", "kafka.log");
    }

    @Test
    void aJobThatEndsLeavesNothingToClean() throws Exception {
        Evac.json("simulate --hours=5", servers, "--out", out);

        await(() -> clean("--idle-minutes=0").isEmpty());
        assertThat(temporary.toFile().list()).noneMatch(name -> name.startsWith("evac-"));
    }

    @Test
    void aNamedRunGoesOnlyWhenItIsNamedAndTakesNoOtherNameWithIt() throws Exception {
        List<Namespace> runs = List.of(new Namespace("study"), new Namespace("study.two"), new Namespace("study2"));
        for (Namespace run : runs) {
            make(run);
        }
        admin.createTopics(List.of(new NewTopic("study.notes", 1, (short) 1)))
                .all()
                .get();

        assertThat(clean("--remove --idle-minutes=0")).containsExactly("kept", "kept", "kept");
        assertThat(Evac.run("clean --remove --idle-minutes=0 --prefix=study", servers)
                        .exit())
                .isZero();

        await(() -> remote.inventory().runs().equals(runs.subList(1, 3)));
        Inventory after = remote.inventory();
        assertThat(after.topicsOf(runs.get(1))).hasSize(9);
        assertThat(after.subjectsOf(runs.get(1))).hasSize(9);
        assertThat(after.topics()).contains("study.notes");
        Evac.json("clean --remove --idle-minutes=0 --prefix=study.two --prefix=study2", servers);
        await(() -> remote.inventory().runs().isEmpty());
    }

    @Test
    void theLiveServiceAndOtherApplicationsAreNeverRemovedEvenWhenNamed() throws Exception {
        make(Namespace.LIVE, "evac.events", "evac.station-windows", "shop.events");

        assertThat(clean("--remove --idle-minutes=0")).isEmpty();
        for (String prefix : List.of("evac", "evac.", "evac.trial", "shop")) {
            Evac refused = Evac.run("clean --remove --idle-minutes=0 --prefix", prefix, servers);
            assertThat(refused.exit()).isEqualTo(2);
            assertThat(refused.err()).contains("--prefix " + prefix);
        }
        assertThat(remote.inventory().topics()).contains("evac.events", "evac.station-windows", "shop.events");
        assertThat(remote.inventory().subjectsOf(Namespace.LIVE)).hasSameSizeAs(Topic.LIVE);
    }

    @Test
    void aJobThatHasOnlyMadeItsTopicsIsGivenTimeToShowItself() throws Exception {
        make(RANDOM);
        Runs runs = new Runs(remote, Set.of(), Duration.ofMinutes(10));
        try (KafkaProducer<String, String> job =
                new KafkaProducer<>(broker.cluster().clientConfig(), new StringSerializer(), new StringSerializer())) {
            List<Leftover> found =
                    runs.remove(() -> assertThat(job.send(new ProducerRecord<>(RANDOM.nameOf(Topic.EVENTS), "first")))
                            .succeedsWithin(Duration.ofMinutes(1)));

            assertThat(found).map(Leftover::status).containsExactly(Status.RECENT);
        }
        Evac refused = Evac.run("clean --remove --prefix", RANDOM.prefix(), servers);
        assertThat(refused.exit()).isEqualTo(1);
        assertThat(refused.err()).contains("was not removed", "--idle-minutes");
        assertThat(clean("--remove --idle-minutes=0")).containsExactly("removed");
        await(() -> remote.inventory().runs().isEmpty());
    }

    @Test
    void subjectsWithoutTopicsMayBeAnotherBrokersAndGoOnlyWhenNamed() {
        WireFormat.register(RegistryClient.at(registry.url(), Duration.ofMinutes(1)), RANDOM, Duration.ZERO);

        assertThat(clean("--remove --idle-minutes=0")).containsExactly("unknown");
        Evac.json("clean --remove --prefix", RANDOM.prefix(), "--schema-registry", registry.url());
        assertThat(remote.inventory().subjectsOf(RANDOM)).isEmpty();
    }

    @Test
    void aUserWhoCannotSeeTheGroupRemovesNothingAndTheDocumentedRightsAreEnough() throws Exception {
        make(RANDOM);
        Path config =
                Files.writeString(out.resolve("client.properties"), """
                bootstrap.servers=%s
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s username="evac" password="test";
                schema.registry.url=%s
                """.formatted(withLogin, LOGIN, registry.url()));
        Object[] command = {"clean --remove --idle-minutes=0 --client-config", config, out};

        allowDelete(ResourceType.TOPIC);
        Evac refused = Evac.run(command);

        assertThat(refused.exit()).isEqualTo(1);
        assertThat(refused.err()).contains("would not delete the group", "may Describe and Delete");
        assertThat(remote.inventory().topicsOf(RANDOM)).hasSize(9);
        assertThat(remote.inventory().subjectsOf(RANDOM)).hasSize(9);

        allowDelete(ResourceType.GROUP);

        assertThat(Evac.json(command).findValuesAsText("status")).containsExactly("removed");
        await(() -> remote.inventory().runs().isEmpty());
    }

    /** Delete implies Describe. */
    private static void allowDelete(ResourceType type) throws Exception {
        AclBinding acl = new AclBinding(
                new ResourcePattern(type, "evac-job-", PatternType.PREFIXED),
                new AccessControlEntry("User:evac", "*", AclOperation.DELETE, AclPermissionType.ALLOW));
        admin.createAcls(List.of(acl)).all().get();
        await(() -> !admin.describeAcls(acl.toFilter()).values().get().isEmpty());
    }

    /** The statuses of the runs, the scratch folders and the drafts, in that order. */
    private List<String> clean(String options) {
        return Evac.json("clean", options, servers, out).findValuesAsText("status");
    }

    /** Makes the run's subjects, and these topics or else its own. */
    private static void make(Namespace run, String... topics) throws Exception {
        List<String> names = topics.length > 0
                ? List.of(topics)
                : run.topics().stream().map(run::nameOf).toList();
        admin.createTopics(names.stream()
                        .map(name -> new NewTopic(name, 1, (short) 1))
                        .toList())
                .all()
                .get();
        WireFormat.register(RegistryClient.at(registry.url(), Duration.ofMinutes(1)), run, Duration.ZERO);
        await(() -> remote.inventory().topics().containsAll(names));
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

    private static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Duration.ofMinutes(3).toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline)
                    .as(() -> remote.inventory().toString())
                    .isNegative();
            Job.pause();
        }
    }
}
