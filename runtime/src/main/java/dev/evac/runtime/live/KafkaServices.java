package dev.evac.runtime.live;

import dev.evac.runtime.cluster.AdminConnector;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.cluster.TopicAdmin;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.Worker;
import dev.evac.streams.ZoneTopology;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;

/** The broker and registry that the live service runs on, with its topics and schemas in place. */
record KafkaServices(Cluster cluster, String registryAddress, WireFormat format) {
    /** A quote's answer waits for a commit, but a commit costs as much as many events. */
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(20);

    /** Starts or reaches both. Whatever it starts stops with the job. */
    static KafkaServices open(Job job, DeploymentSettings settings, DataFolder data) {
        ClientSettings clients = settings.clients();
        RegistryClient registry = clients.registry().orElse(null);
        if (registry != null) {
            registry.check();
        }
        Cluster cluster = clients.cluster()
                .orElseGet(() -> job.own(
                                EmbeddedBroker.start(data.resolve(""), settings.kafkaPort(), settings::adjustBroker))
                        .cluster());
        if (clients.cluster().isEmpty()) {
            job.own(BrokerAddressFile.leave(data, cluster));
        }
        Admin admin = AdminConnector.connect(cluster);
        try {
            TopicAdmin topics = new TopicAdmin(admin, cluster);
            topics.ensure(ClusterNeeds.of(Namespace.LIVE, null, cluster).engineTopics(), clients.premade());
            if (clients.cluster().isEmpty()) {
                topics.abortOpenTransactions(Namespace.LIVE);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
        if (registry == null) {
            registry = RegistryClient.at(
                    job.own(EmbeddedRegistry.start(
                                    cluster, EmbeddedRegistry.topicOf(Namespace.LIVE), settings.registryPort()))
                            .url(),
                    ClientSettings.OUTAGE_PATIENCE);
        }
        return new KafkaServices(
                cluster, registry.address(), clients.format(registry, Namespace.LIVE, ClientSettings.OUTAGE_PATIENCE));
    }

    Worker startWorker(DataFolder data, int threads, Consumer<String> restarts) {
        Map<String, String> properties = new HashMap<>(cluster.properties());
        properties.putIfAbsent("main.consumer.group.instance.id", data.instance());
        // What a killed worker left open holds back every reader for this long.
        properties.putIfAbsent("producer.transaction.timeout.ms", "10000");
        // Streams commits only between batches, which grow while events are cheap. This many of the costliest fit.
        properties.putIfAbsent("main.consumer.max.poll.records", "20");
        // An idle worker's empty fetches, and the wake-ups of its heartbeat thread, add up.
        properties.putIfAbsent("main.consumer.fetch.max.wait.ms", "300");
        properties.putIfAbsent("main.consumer.retry.backoff.ms", "100");
        // The two inputs are independent, so neither waits for the other.
        properties.putIfAbsent("max.task.idle.ms", "-1");
        return Worker.start(
                ZoneTopology.build(Namespace.LIVE, format, Namespace.LIVE_PARTITIONS),
                new Worker.Settings(
                        new Cluster(properties), Namespace.LIVE, threads, COMMIT_INTERVAL, data.resolve("streams")),
                restarts);
    }
}
