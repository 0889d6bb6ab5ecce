package dev.evac.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.embedded.EmbeddedRegistry;
import dev.evac.model.digest.Digest;
import dev.evac.schemas.client.EventSender;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.WorkerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** One run's registry, workers and sink, on a cluster of real brokers. */
final class Rig implements AutoCloseable {
    static final int PARTITIONS = 4;
    static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Path folder;
    private final Brokers brokers;
    private final Namespace namespace;
    private final Admin admin;
    private final int registryPort = Brokers.freePorts(1).get(0);
    private final List<Child> workers = new ArrayList<>();
    private final Child sink;
    private final WireFormat format;
    private EmbeddedRegistry registry;

    /** Starts no process yet. {@code rows} is how many make the run whole. */
    Rig(Path folder, Brokers brokers, String prefix, int workerCount, WorkerProcess.Flaw flaw, long rows)
            throws Exception {
        this.folder = Files.createDirectories(folder.resolve(prefix));
        this.brokers = brokers;
        namespace = new Namespace(prefix);
        admin = Admin.create(brokers.cluster().clientConfig());
        await(
                "the brokers",
                () -> admin.describeCluster().nodes().get().size()
                        == brokers.nodes().size());
        admin.createTopics(Topic.ALL.stream()
                        .map(topic -> namespace.describe(topic, PARTITIONS))
                        .toList())
                .all()
                .get();
        startRegistry();
        format = WireFormat.register(RegistryClient.at(registry.url(), PATIENCE), namespace, PATIENCE);
        String address = brokers.cluster().address();
        for (int i = 0; i < workerCount; i++) {
            String state = this.folder.resolve("state").resolve("worker-" + i).toString();
            workers.add(new Child(
                    this.folder.resolve("worker-" + i + ".log"),
                    WorkerProcess.class.getName(),
                    address,
                    registry.url(),
                    prefix,
                    Integer.toString(PARTITIONS),
                    state,
                    flaw.name()));
        }
        sink = new Child(
                this.folder.resolve("sink.log"),
                SinkProcess.class.getName(),
                address,
                registry.url(),
                prefix,
                database().toString(),
                Long.toString(rows));
    }

    Brokers brokers() {
        return brokers;
    }

    List<Child> workers() {
        return workers;
    }

    Child sink() {
        return sink;
    }

    Path database() {
        return folder.resolve("results.duckdb");
    }

    EventSender sender() {
        return new EventSender(brokers.cluster(), namespace, format);
    }

    void startRegistry() {
        registry = EmbeddedRegistry.start(brokers.cluster(), namespace.prefix() + "schemas", registryPort);
    }

    void stopRegistry() {
        registry.close();
        registry = null;
    }

    void deleteWorkersState() throws IOException {
        Utils.delete(folder.resolve("state").toFile());
    }

    /** Waits until this many events are committed. No worker may die of its own accord on the way. */
    void awaitCommitted(long events) throws Exception {
        await(events + " committed events", () -> {
            for (int i = 0; i < workers.size(); i++) {
                assertThat(workers.get(i).isAlive())
                        .as(Files.readString(folder.resolve("worker-" + i + ".log")))
                        .isTrue();
            }
            return admin
                            .listConsumerGroupOffsets(namespace.applicationId())
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .values()
                            .stream()
                            .filter(Objects::nonNull)
                            .mapToLong(OffsetAndMetadata::offset)
                            .sum()
                    >= events;
        });
    }

    void awaitEveryWorker() throws Exception {
        await(
                "every worker to join",
                () -> admin.describeConsumerGroups(List.of(namespace.applicationId()))
                                .all()
                                .get()
                                .get(namespace.applicationId())
                                .members()
                                .size()
                        == workers.size());
    }

    /** A second broker may go only once the first is back in step. */
    void awaitEveryReplica() throws Exception {
        Thread.sleep(10_000);
        await(
                "every replica",
                () -> admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition ->
                                partition.isr().size() == partition.replicas().size()));
    }

    /** The digest of every committed record, before any upsert. */
    Digest committedDigest() throws Exception {
        Digest digest = new Digest();
        try (RowReader reader = new RowReader(brokers.cluster(), namespace, format, PARTITIONS)) {
            Map<TopicPartition, Long> ends = new HashMap<>();
            admin.listOffsets(reader.partitions().stream()
                            .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                    .all()
                    .get()
                    .forEach((partition, end) -> ends.put(partition, end.offset()));
            await("the last rows", () -> {
                while (reader.poll(Duration.ofMillis(300), digest::add, reject -> {}) > 0) {
                    Thread.onSpinWait();
                }
                return reader.unread(ends) == 0;
            });
        }
        return digest;
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        ExecutionException last = null;
        while (System.nanoTime() - deadline < 0) {
            try {
                if (condition.call()) {
                    return;
                }
            } catch (ExecutionException e) {
                last = e;
            }
            Thread.sleep(100);
        }
        throw new AssertionError("Gave up waiting for " + what, last);
    }

    @Override
    public void close() {
        workers.forEach(Child::close);
        sink.close();
        if (registry != null) {
            stopRegistry();
        }
        admin.close(Duration.ZERO);
    }
}
