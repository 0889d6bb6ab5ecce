package dev.evac.cli.pipeline;

import dev.evac.cli.embedded.EmbeddedBroker;
import dev.evac.cli.embedded.EmbeddedRegistry;
import dev.evac.cli.embedded.KafkaLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.streams.Worker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.jspecify.annotations.Nullable;

/**
 * The broker and the registry that a job runs on: the user's where they are named, and embedded ones otherwise.
 *
 * @param scratch a folder that is removed with the job
 */
public record Servers(Cluster cluster, Admin admin, RegistryClient registry, Path scratch) {
    /** With the time that a last attempt may take, these report a wrong address within 15 s. */
    private static final Duration REGISTRY_PATIENCE = Duration.ofSeconds(4);

    private static final int FIRST_CONTACT_MILLIS = 8000;

    /** A job's rows are stored in batches, so nothing is gained by commits more frequent than the progress bar. */
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(500);

    /**
     * What the user asked for. A null address asks for an embedded server.
     *
     * @param keep whether what the job makes on the user's servers stays there
     * @param log where Kafka's log goes; null lets it go with the scratch folder
     */
    public record Wanted(
            @Nullable String bootstrapServers,
            @Nullable String registryUrl,
            Namespace namespace,
            boolean keep,
            @Nullable Path log) {}

    /** Starts or reaches both, and makes sure that the namespace is unused. They stop with the job. */
    public static Servers start(Job job, Wanted wanted) {
        Path scratch = job.temporaryFolder(Path.of(System.getProperty("java.io.tmpdir")), "evac-");
        job.own(new KafkaLog(wanted.log() == null ? scratch.resolve("kafka.log") : wanted.log()));
        RegistryClient registry =
                wanted.registryUrl() == null ? null : RegistryClient.at(wanted.registryUrl(), REGISTRY_PATIENCE);
        if (registry != null) {
            registry.check();
        }
        Cluster cluster = wanted.bootstrapServers() == null
                ? job.own(EmbeddedBroker.start(scratch, 0)).cluster()
                : Cluster.at(wanted.bootstrapServers());
        Admin admin = connect(cluster);
        job.atEnd(() -> admin.close(Duration.ZERO));
        String schemasTopic = wanted.namespace().prefix() + "schemas";
        requireUnused(job, admin, cluster, wanted.namespace(), schemasTopic);
        if (registry == null) {
            if (wanted.bootstrapServers() != null && !wanted.keep()) {
                job.atEnd(() -> JobTopics.removeTopics(admin, List.of(schemasTopic)));
            }
            registry = RegistryClient.at(
                    job.own(EmbeddedRegistry.start(cluster, schemasTopic, 0)).url(), REGISTRY_PATIENCE);
        }
        return new Servers(cluster, admin, registry, scratch);
    }

    public Worker.Settings workerSettings(Namespace namespace, int threads) {
        return new Worker.Settings(cluster, namespace, threads, COMMIT_INTERVAL, scratch.resolve("streams"));
    }

    /** The answer to an admin call, which was to do {@code what}. */
    <T> T await(Job job, KafkaFuture<T> answer, String what) {
        try {
            return job.await(answer);
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    "Kafka at " + cluster + " would not " + what + " (" + e.getCause()
                            + "). Check the brokers, and the right to do that.",
                    e);
        }
    }

    public static Admin connect(Cluster cluster) {
        Map<String, Object> config = cluster.clientConfig();
        config.putIfAbsent(AdminClientConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        try {
            return Admin.create(config);
        } catch (KafkaException e) {
            throw new BadInputException(
                    "--bootstrap-servers " + cluster + " cannot be used ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "). Give host:port pairs, separated by commas, whose hosts resolve.",
                    e);
        }
    }

    private static void requireUnused(Job job, Admin admin, Cluster cluster, Namespace namespace, String schemasTopic) {
        Set<String> taken;
        try {
            taken = job.await(admin.listTopics(new ListTopicsOptions().timeoutMs(FIRST_CONTACT_MILLIS))
                    .names());
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    "No Kafka broker answers at " + cluster + " (" + FirstContact.diagnose(cluster, e)
                            + "). Check --bootstrap-servers, and that the brokers are running.",
                    e);
        }
        Stream.concat(JobTopics.topicNames(namespace).stream(), Stream.of(schemasTopic))
                .filter(taken::contains)
                .findFirst()
                .ifPresent(topic -> {
                    throw new BadInputException("The topic " + topic + " already exists on " + cluster
                            + ", and a second job there would double every result. Choose another --prefix, or delete the topics "
                            + namespace.prefix() + "*.");
                });
    }
}
