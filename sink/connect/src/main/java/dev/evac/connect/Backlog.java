package dev.evac.connect;

import dev.evac.schemas.client.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * How far each table is behind its topic. It asks the brokers, since a task that has failed has no metrics of its own.
 * One thread measures, and any may read.
 */
final class Backlog implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 5000;

    private record Position(long stored, long lag) {}

    private final Admin admin;
    private final Map<String, Position> byTable = new ConcurrentHashMap<>();

    Backlog(Cluster cluster) {
        Map<String, Object> config = cluster.clientConfig();
        config.put("default.api.timeout.ms", TIMEOUT_MILLIS);
        config.put("request.timeout.ms", TIMEOUT_MILLIS);
        admin = Admin.create(config);
    }

    /** Offsets that are yet to be stored; NaN until it is known. */
    double lag(Connector connector) {
        Position position = byTable.get(connector.table());
        return position == null ? Double.NaN : (double) position.lag();
    }

    /** The sum of the committed offsets, which grows as rows are stored; NaN until it is known. */
    double stored(Connector connector) {
        Position position = byTable.get(connector.table());
        return position == null ? Double.NaN : (double) position.stored();
    }

    void measure(Connector connector) throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions =
                admin.describeTopics(List.of(connector.topic())).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .map(partition -> new TopicPartition(connector.topic(), partition.partition()))
                        .toList();
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(connector.group())
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, Long> starts = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = offsets(partitions, OffsetSpec.latest());
        long stored = 0;
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata offset = committed.get(partition);
            long next = offset == null ? 0 : offset.offset();
            stored += next;
            // A partition ends in its last transaction's marker, which the sink never moves past.
            lag += Math.max(
                    0, ends.getOrDefault(partition, 0L) - 1 - Math.max(next, starts.getOrDefault(partition, 0L)));
        }
        byTable.put(connector.table(), new Position(stored, lag));
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get()
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
