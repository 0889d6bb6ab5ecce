package dev.evac.cli.faults;

import dev.evac.cli.Main;
import dev.evac.model.row.Row;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Brokers;
import dev.evac.runtime.faults.Child;
import dev.evac.schemas.client.EventSender;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.AtLeastOnceWorker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;

/**
 * Brokers, a registry, and workers that are {@code evac serve --roles streams}. The live topics take a simulated
 * zone's log too, so the commands that run in production can be held to a digest.
 */
final class Rig implements AutoCloseable {
    private static final Namespace LIVE = Namespace.LIVE;
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    /** A defect that is built into the workers on purpose, to show that the harness notices. */
    enum Flaw {
        NONE,
        AT_LEAST_ONCE,
        LOSES_STATE_WRITES
    }

    private final Path folder;
    private final Brokers brokers;
    private final Admin admin;
    private final int registryPort = Brokers.freePorts(1).get(0);
    private final List<Child> workers = new ArrayList<>();
    private final Path clientConfig;
    private WireFormat format;
    private EmbeddedRegistry registry;

    Rig(Path folder, int brokerCount) throws Exception {
        this.folder = folder;
        clientConfig = folder.resolve("client.properties");
        brokers = new Brokers(folder, brokerCount);
        admin = Admin.create(brokers.cluster().clientConfig());
    }

    /** Makes the topics, and starts the registry and the workers. The first of them can be split from the brokers. */
    void start(int workerCount, Flaw flaw) throws Exception {
        awaitEveryBroker();
        admin.createTopics(LIVE.topics().stream()
                        .map(topic -> LIVE.describe(topic, Namespace.LIVE_PARTITIONS))
                        .toList())
                .all()
                .get();
        startRegistry();
        format = WireFormat.register(RegistryClient.at(registry.url(), PATIENCE), LIVE, PATIENCE);
        String address = brokers.cluster().address();
        Files.writeString(
                clientConfig,
                "bootstrap.servers=" + address + "\nschema.registry.url=" + registry.url()
                        + "\nconsumer.session.timeout.ms=6000\ndefault.api.timeout.ms=60000\n"
                        // Brokers that share a machine's cores are too slow for the usual interval.
                        + (brokers.nodes().size() > 1 ? "commit.interval.ms=200\n" : "")
                        + (flaw == Flaw.LOSES_STATE_WRITES
                                ? "producer.interceptor.classes=" + StateLoser.class.getName()
                                : ""));
        for (int i = 0; i < workerCount; i++) {
            String name = "worker-" + i;
            String data = folder.resolve(name).toString();
            workers.add(
                    flaw == Flaw.AT_LEAST_ONCE
                            ? new Child(
                                    folder.resolve(name + ".log"),
                                    AtLeastOnceWorker.class.getName(),
                                    address,
                                    registry.url(),
                                    data)
                            : evac(
                                    name,
                                    "serve",
                                    "--roles=streams",
                                    "--port=0",
                                    "--data=" + data,
                                    "--bootstrap-servers=" + (i == 0 ? brokers.farAddress() : address)));
            workers.get(i).start();
        }
    }

    /** A command on this cluster, not yet started. */
    Child evac(String name, String... arguments) {
        return new Child(
                folder.resolve(name + ".log"),
                Main.class.getName(),
                Stream.concat(Stream.of(arguments), Stream.of("--client-config=" + clientConfig))
                        .toArray(String[]::new));
    }

    Path folder() {
        return folder;
    }

    Brokers brokers() {
        return brokers;
    }

    List<Child> workers() {
        return workers;
    }

    EventSender sender() {
        return new EventSender(brokers.cluster(), LIVE, format);
    }

    void startRegistry() {
        registry = EmbeddedRegistry.start(brokers.cluster(), "schemas", registryPort);
    }

    void stopRegistry() {
        registry.close();
        registry = null;
    }

    /** The whole of its {@code --data}, and with that its name in the group. */
    void deleteStateOf(Child worker) throws IOException {
        Utils.delete(folder.resolve("worker-" + workers.indexOf(worker)).toFile());
    }

    /** Waits until this many events are committed. No worker may die of its own accord on the way. */
    void awaitCommitted(long events) throws Exception {
        Await.count("committed events", events, () -> {
            workers.forEach(Child::requireAlive);
            return committed(admin, LIVE);
        });
    }

    static long committed(Admin admin, Namespace namespace) throws Exception {
        return admin
                .listConsumerGroupOffsets(namespace.applicationId())
                .partitionsToOffsetAndMetadata()
                .get()
                .values()
                .stream()
                .filter(Objects::nonNull)
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    /** Waits until every worker has partitions, so that a fault finds one at work. */
    void awaitEveryWorker() throws Exception {
        Await.count("workers with partitions", workers.size(), this::workersWithPartitions);
    }

    long workersWithPartitions() throws Exception {
        workers.forEach(Child::requireAlive);
        return admin
                .describeConsumerGroups(List.of(LIVE.applicationId()))
                .all()
                .get()
                .get(LIVE.applicationId())
                .members()
                .stream()
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .count();
    }

    /** Waits until all answer and are in step again, since only then may another go. */
    void awaitEveryBroker() throws Exception {
        Await.count("brokers that answer", brokers.nodes().size(), () -> {
            List<Integer> ids =
                    admin.describeCluster().nodes().get().stream().map(Node::id).toList();
            return (long) admin.describeLogDirs(ids).allDescriptions().get().size();
        });
        Await.until(
                "every replica",
                () -> admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition ->
                                partition.isr().size() == partition.replicas().size()));
    }

    /** Hands on every committed record, before any upsert. */
    void readCommitted(Consumer<Row> rows) throws Exception {
        try (RowReader reader = new RowReader(brokers.cluster(), LIVE, format, Namespace.LIVE_PARTITIONS)) {
            Map<TopicPartition, Long> ends = ends(reader.partitions());
            Await.until("the last rows", () -> {
                while (reader.poll(Duration.ofMillis(300), rows, reject -> {}) > 0) {
                    Thread.onSpinWait();
                }
                return reader.unread(ends) == 0;
            });
        }
    }

    /** How many decisions were written at all, in aborted transactions too. */
    long decisionsWritten() throws Exception {
        List<TopicPartition> partitions = IntStream.range(0, Namespace.LIVE_PARTITIONS)
                .mapToObj(partition -> new TopicPartition(LIVE.nameOf(Topic.DECISIONS), partition))
                .toList();
        Map<TopicPartition, Long> ends = ends(partitions);
        long written = 0;
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                brokers.cluster().clientConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                written += consumer.poll(Duration.ofMillis(300)).count();
            }
        }
        return written;
    }

    @Override
    public void close() {
        try (brokers) {
            workers.forEach(Child::close);
            if (registry != null) {
                stopRegistry();
            }
            admin.close(Duration.ZERO);
        }
    }

    private Map<TopicPartition, Long> ends(List<TopicPartition> partitions) throws Exception {
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(partitions.stream()
                        .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }
}
