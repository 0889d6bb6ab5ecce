package dev.evac.runtime.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.runtime.clean.Leftover.Status;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.cluster.TopicAdmin;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Brokers;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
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
class CleanUpTest {
    private static final String TEMPORARY = "java.io.tmpdir";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Namespace RANDOM = new Namespace("evac-job-0123456789abcdef");

    @TempDir
    static Path data;

    private static EmbeddedBroker broker;
    private static EmbeddedRegistry registry;
    private static Admin admin;
    private static RemoteCluster remote;

    private static ClientSettings servers;
    private static String withLogin;

    @TempDir
    Path temporary;

    private String usualTemporary;

    @BeforeAll
    static void start() throws IOException {
        // File remembers the temporary folder that it first sees, which must not be one that goes with a test.
        Files.delete(File.createTempFile("first", null).toPath());
        withLogin = "127.0.0.1:" + Brokers.freePorts(1).get(0);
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
        servers = ClientSettings.at(broker.cluster().address(), registry.url());
        remote = new RemoteCluster(servers);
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
    void aNamedRunGoesOnlyWhenItIsNamedAndTakesNoOtherNameWithIt() throws Exception {
        List<Namespace> runs = List.of(new Namespace("study"), new Namespace("study.two"), new Namespace("study2"));
        for (Namespace run : runs) {
            make(run);
        }
        admin.createTopics(List.of(new NewTopic("study.notes", 1, (short) 1)))
                .all()
                .get();

        assertThat(remove(servers)).containsExactly(Status.KEPT, Status.KEPT, Status.KEPT);
        assertThat(remove(servers, "study")).containsExactly(Status.REMOVED);

        Await.until("the cluster", () -> remote.inventory().runs().equals(runs.subList(1, 3)));
        ClusterInventory after = remote.inventory();
        assertThat(after.topicsOf(runs.get(1))).hasSize(10);
        assertThat(after.subjectsOf(runs.get(1))).hasSize(10);
        assertThat(after.topics()).contains("study.notes");
        remove(servers, "study.two", "study2");
        Await.until("the cluster", () -> remote.inventory().runs().isEmpty());
    }

    @Test
    void theLiveServiceAndOtherApplicationsAreNeverRemovedEvenWhenNamed() throws Exception {
        make(Namespace.LIVE, "evac.events", "evac.station-windows", "shop.events");

        assertThat(remove(servers)).isEmpty();
        for (String prefix : List.of("evac", "evac.", "evac.trial", "shop")) {
            assertThatThrownBy(() -> remove(servers, prefix))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("--prefix " + prefix);
        }
        assertThat(remote.inventory().topics()).contains("evac.events", "evac.station-windows", "shop.events");
        assertThat(remote.inventory().subjectsOf(Namespace.LIVE)).hasSameSizeAs(Topic.LIVE);
    }

    @Test
    void aJobThatHasOnlyMadeItsTopicsIsGivenTimeToShowItself() throws Exception {
        make(RANDOM);
        ClusterRuns runs = new ClusterRuns(remote, Set.of(), Duration.ofMinutes(10), Clock.systemUTC());
        try (KafkaProducer<String, String> job =
                new KafkaProducer<>(broker.cluster().clientConfig(), new StringSerializer(), new StringSerializer())) {
            List<Leftover> found =
                    runs.remove(() -> assertThat(job.send(new ProducerRecord<>(RANDOM.nameOf(Topic.EVENTS), "first")))
                            .succeedsWithin(Duration.ofMinutes(1)));

            assertThat(found).map(Leftover::status).containsExactly(Status.RECENT);
        }
        assertThatThrownBy(() -> remove(servers, Duration.ofMinutes(10), RANDOM.prefix()))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("was not removed", "--idle-minutes");
        assertThat(remove(servers)).containsExactly(Status.REMOVED);
        Await.until("the cluster", () -> remote.inventory().runs().isEmpty());
    }

    @Test
    void subjectsWithoutTopicsMayBeAnotherBrokersAndGoOnlyWhenNamed() {
        WireFormat.register(RegistryClient.at(registry.url(), Duration.ofMinutes(1)), RANDOM, Duration.ZERO);

        assertThat(remove(servers)).containsExactly(Status.UNKNOWN);
        remove(ClientSettings.at(null, registry.url()), RANDOM.prefix());
        assertThat(remote.inventory().subjectsOf(RANDOM)).isEmpty();
    }

    @Test
    void aUserWhoCannotSeeTheGroupRemovesNothingAndTheDocumentedRightsAreEnough() throws Exception {
        make(RANDOM);
        ClientSettings limited = new ClientSettings(
                Map.of(
                        "bootstrap.servers",
                        withLogin,
                        "security.protocol",
                        "SASL_PLAINTEXT",
                        "sasl.mechanism",
                        "PLAIN",
                        "sasl.jaas.config",
                        LOGIN + "username=\"evac\" password=\"test\";",
                        "schema.registry.url",
                        registry.url()),
                false);

        allowDelete(ResourceType.TOPIC);
        assertThatThrownBy(() -> remove(limited))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("would not delete the group", "may Describe and Delete");
        assertThat(remote.inventory().topicsOf(RANDOM)).hasSize(10);
        assertThat(remote.inventory().subjectsOf(RANDOM)).hasSize(10);

        allowDelete(ResourceType.GROUP);

        assertThat(remove(limited)).containsExactly(Status.REMOVED);
        Await.until("the cluster", () -> remote.inventory().runs().isEmpty());
    }

    @Test
    void aReaderOfAnEarlierReleasesRunAddsTheTopicOfLoadAndThatGoesToo() throws Exception {
        Namespace run = new Namespace("earlier");
        String load = run.nameOf(Topic.CONNECTION_WINDOWS);
        ClusterNeeds needs = ClusterNeeds.of(run, null, broker.cluster());
        TopicAdmin topics = new TopicAdmin(admin, broker.cluster());
        assertThatThrownBy(() -> needs.ensureOutputs(topics, false)).hasMessageContaining("Check --prefix");
        make(
                run,
                run.topics().stream()
                        .map(run::nameOf)
                        .filter(name -> !name.equals(load))
                        .toArray(String[]::new));
        assertThatThrownBy(() -> needs.ensureOutputs(topics, true)).hasMessageContaining(load);

        needs.ensureOutputs(topics, false);

        Await.until("the cluster", () -> topics.names().contains(load));
        assertThat(topics.partitionsOf(load)).isEqualTo(1);
        assertThat(remove(servers, "earlier")).containsExactly(Status.REMOVED);
        Await.until("the cluster", () -> !topics.names().contains(load));
    }

    /** Delete implies Describe. */
    private static void allowDelete(ResourceType type) throws Exception {
        AclBinding acl = new AclBinding(
                new ResourcePattern(type, "evac-job-", PatternType.PREFIXED),
                new AccessControlEntry("User:evac", "*", AclOperation.DELETE, AclPermissionType.ALLOW));
        admin.createAcls(List.of(acl)).all().get();
        Await.until(
                "the cluster",
                () -> !admin.describeAcls(acl.toFilter()).values().get().isEmpty());
    }

    /** Removes the runs with these prefixes, or else all that is abandoned, however recent. */
    private static List<Status> remove(ClientSettings clients, String... prefixes) {
        return remove(clients, Duration.ZERO, prefixes);
    }

    private static List<Status> remove(ClientSettings clients, Duration idle, String... prefixes) {
        CleanUp cleanUp = new CleanUp(clients, List.of(prefixes), List.of(), idle, true);
        List<Leftover> found = cleanUp.run(Clock.systemUTC(), note -> {});
        cleanUp.requireDone(found);
        return found.stream().map(Leftover::status).toList();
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
        Await.until("the cluster", () -> remote.inventory().topics().containsAll(names));
    }
}
