package dev.evac.gateway.kafka;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.webhook.WebhookMessages;
import dev.evac.gateway.webhook.WebhookSender;
import dev.evac.model.row.Row;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Feeds one receiver's outbox from the committed rows, on a thread and in a consumer group of its own. It merges the
 * partitions by time, and stops reading while the outbox is full, so a backlog stays in Kafka.
 */
final class WebhookQueue implements ConsumerRebalanceListener, AutoCloseable {
    /** Of rows that one event wrote, those of an earlier topic go first. */
    private static final List<Topic<?>> TOPICS = List.of(Topic.LIMITS, Topic.OUTCOMES, Topic.CORRECTIONS, Topic.PRICES);

    private static final int MOST_READ_AHEAD = 100;
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration BETWEEN_COMMITS = Duration.ofMillis(500);
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    /** A transaction does not show in all its partitions at once, so a correction waits this long for its outcome. */
    private static final Duration CORRECTION_WAITS = Duration.ofMillis(500);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final WebhookSender sender;
    private final Dispatcher dispatcher;
    private final WireFormat format;
    private final long since;
    private final Map<String, WireDecoder<?>> decoders = new HashMap<>();
    private final Map<TopicPartition, WebhookPartition> partitions = new LinkedHashMap<>();
    private final RepeatingTask loop;
    private WebhookMessages messages;
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
    private long committedAt = System.nanoTime();

    /** A receiver that Kafka does not know gets the prices and bills from {@code since} on, and every limit in force. */
    WebhookQueue(
            Cluster cluster,
            WireFormat format,
            String instance,
            WebhookSender sender,
            Dispatcher dispatcher,
            long since) {
        this.format = format;
        this.sender = sender;
        this.dispatcher = dispatcher;
        this.since = since;
        messages = new WebhookMessages(dispatcher);
        String name = "webhook-" + sender.receiver().name();
        Map<String, Object> config = GroupMembers.config(cluster, name, instance);
        config.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, SingleReaderAssignor.class.getName());
        config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 128 << 10);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 500);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(TOPICS.stream().map(Namespace.LIVE::nameOf).toList(), this);
        loop = new RepeatingTask(name, Duration.ZERO, this::round);
    }

    WebhookSender sender() {
        return sender;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
        // Nothing is read until the next round has found where to begin.
        consumer.pause(assigned);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
        sender.outbox().clear();
        commit();
        partitions.clear();
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> lost) {
        sender.outbox().clear();
        partitions.clear();
    }

    /** Waits for no receiver: what is under way is sent again. */
    @Override
    public void close() {
        loop.close();
        sender.close();
        GroupMembers.leave(consumer);
    }

    private void round() {
        try {
            if (partitions.isEmpty() && !consumer.assignment().isEmpty()) {
                begin();
            }
            consumer.poll(POLL).forEach(this::take);
        } catch (RuntimeException e) {
            // Rows may have been fetched and not taken, so the next round begins at the committed offsets.
            onPartitionsLost(consumer.assignment());
            consumer.pause(consumer.assignment());
            throw e;
        }
        merge();
        sender.outbox().send();
        partitions.forEach((id, partition) -> {
            if (partition.read.size() < MOST_READ_AHEAD) {
                consumer.resume(List.of(id));
            } else {
                consumer.pause(List.of(id));
            }
        });
        if (System.nanoTime() - committedAt > BETWEEN_COMMITS.toNanos()) {
            sender.outbox().sweep();
            commit();
        }
    }

    private void begin() {
        Map<TopicPartition, OffsetAndMetadata> known =
                new HashMap<>(consumer.committed(consumer.assignment(), TIME_TO_STOP));
        known.values().removeIf(Objects::isNull);
        Map<TopicPartition, Long> fresh = new HashMap<>();
        consumer.assignment().stream()
                .filter(id -> !known.containsKey(id))
                .forEach(id -> fresh.put(id, id.topic().equals(Namespace.LIVE.nameOf(Topic.LIMITS)) ? 0 : since));
        if (!fresh.isEmpty()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(fresh.keySet(), TIME_TO_STOP);
            consumer.offsetsForTimes(fresh, TIME_TO_STOP).forEach((id, found) -> {
                long offset = found == null ? requireNonNull(ends.get(id)) : found.offset();
                known.put(id, new OffsetAndMetadata(offset, Long.toString(offset)));
            });
            consumer.commitSync(known, TIME_TO_STOP);
        }
        committed = known;
        messages = new WebhookMessages(dispatcher);
        for (Topic<?> topic : TOPICS) {
            decoders.put(Namespace.LIVE.nameOf(topic), format.decoder(topic));
            known.forEach((id, offset) -> {
                if (id.topic().equals(Namespace.LIVE.nameOf(topic))) {
                    partitions.put(id, new WebhookPartition(id, topic, offset));
                }
            });
        }
        partitions.forEach((id, partition) -> consumer.seek(id, partition.readFrom()));
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        Row row = (Row) RowReader.decode(requireNonNull(decoders.get(record.topic())), record);
        requireNonNull(partitions.get(new TopicPartition(record.topic(), record.partition())))
                .take(
                        record,
                        messages.of(row, record.offset())
                                .filter(message -> sender.receiver().kinds().contains(message.kind())));
    }

    /** Hands on the oldest message for as long as no partition can have an older one that is still to be read. */
    private void merge() {
        while (sender.outbox().hasRoom()) {
            WebhookPartition oldest = partitions.values().stream()
                    .filter(partition -> !partition.read.isEmpty())
                    .min(Comparator.comparingLong(
                            partition -> partition.read.element().writtenAt()))
                    .orElse(null);
            if (oldest == null
                    || (oldest.topic == Topic.CORRECTIONS
                            && System.nanoTime() - oldest.read.element().readAt() < CORRECTION_WAITS.toNanos())
                    || partitions.values().stream().anyMatch(this::isBehind)) {
                return;
            }
            oldest.handFirstTo(sender.outbox());
        }
    }

    private boolean isBehind(WebhookPartition partition) {
        return partition.read.isEmpty() && consumer.currentLag(partition.id).orElse(1) > 0;
    }

    /** A commit that fails costs only repeats, and the next one makes up for it. */
    private void commit() {
        committedAt = System.nanoTime();
        Map<TopicPartition, OffsetAndMetadata> progress = new HashMap<>();
        partitions.forEach((id, partition) -> progress.put(id, partition.progress()));
        if (!progress.isEmpty() && !progress.equals(committed)) {
            committed = progress;
            consumer.commitAsync(progress, (offsets, failure) -> {
                if (failure != null) {
                    committed = Map.of();
                }
            });
        }
    }
}
