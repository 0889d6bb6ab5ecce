package dev.evac.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.DeploymentSettings;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.Role;
import dev.evac.runtime.live.ServiceSettings;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Brokers that refuse the topic settings which Confluent Cloud and MSK Serverless say that they refuse. */
@Tag("full")
class ManagedKafkaTest {
    private static final String JOB = "simulate --rate=60 --hours=4 --policy=steer --summary-only";

    /** Lets the settings through that both providers allow, and segments of at least {@code least.segment.bytes}. */
    public static final class Policy implements CreateTopicPolicy {
        private static final Set<String> ALLOWED = Set.of(
                "cleanup.policy", "max.message.bytes", "message.timestamp.type", "retention.bytes", "retention.ms");

        private long least;

        @Override
        public void configure(Map<String, ?> broker) {
            least = Long.parseLong((String) broker.get("least.segment.bytes"));
        }

        @Override
        public void validate(RequestMetadata topic) {
            topic.configs().forEach((name, value) -> {
                boolean allowed =
                        name.equals("segment.bytes") ? Long.parseLong(value) >= least : ALLOWED.contains(name);
                if (!allowed && !topic.topic().startsWith("__")) {
                    throw new PolicyViolationException(name + " may not be " + value);
                }
            });
        }

        @Override
        public void close() {}
    }

    @ParameterizedTest
    @CsvSource({"52428800, --segments=medium, 52428800", "9999999999, --segments=default --no-acls, 1073741824"})
    void aJobAndTheServiceRunAndThePrintedTopicsAreTaken(
            String least, String options, String segmentBytes, @TempDir Path folder) throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(
                        folder.resolve("broker"),
                        0,
                        config -> config.putAll(Map.of(
                                "create.topic.policy.class.name",
                                Policy.class.getName(),
                                "least.segment.bytes",
                                least)));
                Admin admin = Admin.create(broker.cluster().clientConfig());
                Job job = new Job(warning -> {})) {
            assertThat(Evac.json(JOB, "--prefix=study --bootstrap-servers=" + broker.cluster())
                            .at("/runs/0/digest")
                            .asText())
                    .isNotEmpty()
                    .isEqualTo(Evac.json(JOB, "--engine=direct")
                            .at("/runs/0/digest")
                            .asText());

            assertThat(readinessOfService(job, broker, folder.resolve("data"))).isEqualTo(200);

            assertThatThrownBy(() -> createAsPrinted(admin, "--prefix=small"))
                    .hasCauseInstanceOf(PolicyViolationException.class);
            createAsPrinted(admin, "--prefix=printed " + options);

            for (String topic : List.of("study.events", "study.engine-zones-changelog", "evac.prices")) {
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
                assertThat(admin.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource)
                                .get("segment.bytes")
                                .value())
                        .as(topic)
                        .isEqualTo(segmentBytes);
            }
        }
    }

    /** It is ready once prices have gone all the way through Kafka. */
    private static int readinessOfService(Job job, EmbeddedBroker broker, Path data) throws Exception {
        ServiceSettings open = ServiceSettings.open(Evac.STATIONS, data, 1000);
        DeploymentSettings onBroker = new DeploymentSettings(
                ClientSettings.at(broker.cluster().address(), null), List.of(Role.values()), 0, 0, false, 1, null);
        String url = new LiveService(
                        job,
                        new ServiceSettings(data, Evac.STATIONS, open.prices(), open.listener(), onBroker),
                        Clock.systemUTC(),
                        note -> {})
                .start();
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(url + "/health/ready"))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    private static void createAsPrinted(Admin admin, String options) throws Exception {
        JsonNode printed = Evac.json("topics", options);
        assertThat(printed.path("acls").isEmpty()).isEqualTo(options.contains("--no-acls"));
        admin.createTopics(printed.path("topics")
                        .valueStream()
                        .map(topic -> {
                            Map<String, String> config = new HashMap<>();
                            topic.path("config").forEachEntry((name, value) -> config.put(name, value.asText()));
                            return new NewTopic(topic.path("name").asText(), 1, (short) 1).configs(config);
                        })
                        .toList())
                .all()
                .get();
    }
}
