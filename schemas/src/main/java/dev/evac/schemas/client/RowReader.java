package dev.evac.schemas.client;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Row;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the committed records of every output topic from the start. It joins no group, so it starts at once and
 * leaves nothing behind. For one thread.
 */
public final class RowReader implements AutoCloseable {
    private static final Duration TIME_TO_FETCH = Duration.ofSeconds(5);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, WireDecoder<?>> decoders = new HashMap<>();
    private final List<TopicPartition> partitions = new ArrayList<>();

    public RowReader(Cluster cluster, Namespace namespace, WireFormat format, int partitionsPerTopic) {
        this(cluster, namespace, format, partitionsPerTopic, Topic.OUTPUTS);
    }

    /** A reader of these output topics alone. */
    public RowReader(
            Cluster cluster, Namespace namespace, WireFormat format, int partitionsPerTopic, List<Topic<?>> topics) {
        for (Topic<?> topic : topics) {
            decoders.put(namespace.nameOf(topic), format.decoder(topic));
            for (int partition = 0; partition < partitionsPerTopic; partition++) {
                partitions.add(new TopicPartition(namespace.nameOf(topic), partition));
            }
        }
        Map<String, Object> config = cluster.clientConfig();
        config.put(ConsumerConfig.CLIENT_ID_CONFIG, namespace.prefix() + "reader");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 16 << 20);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(partitions);
    }

    /** Hands on what has arrived, waiting up to {@code wait} for it, and returns how many records that was. */
    public int poll(Duration wait, Consumer<Row> rows, Consumer<Reject> rejects) {
        return poll(wait, (record, value) -> {
            if (value instanceof Reject reject) {
                rejects.accept(reject);
            } else {
                rows.accept((Row) value);
            }
        });
    }

    /** The same, with the Kafka record of each row or reject. */
    public int poll(Duration wait, BiConsumer<ConsumerRecord<?, ?>, Object> values) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(wait);
        records.forEach(record -> values.accept(record, decode(requireNonNull(decoders.get(record.topic())), record)));
        return records.count();
    }

    /** One row, unless Kafka has deleted it. A reader that is asked this no longer follows its topics. */
    public Optional<Row> rowAt(TopicPartition partition, long offset) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
        List<Row> found = new ArrayList<>();
        long deadline = System.nanoTime() + TIME_TO_FETCH.toNanos();
        while (consumer.position(partition) <= offset) {
            if (System.nanoTime() - deadline > 0) {
                throw new RunFailedException("Kafka does not hand out " + partition + ". Check the brokers.");
            }
            poll(Duration.ofMillis(100), (record, row) -> {
                if (record.offset() == offset) {
                    found.add((Row) row);
                }
            });
        }
        return found.stream().findFirst();
    }

    public List<TopicPartition> partitions() {
        return List.copyOf(partitions);
    }

    /** The offset of the next record to be read from each partition. */
    public Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        partitions.forEach(partition -> positions.put(partition, consumer.position(partition)));
        return positions;
    }

    /** Goes on from these offsets. */
    public void seek(Map<TopicPartition, Long> offsets) {
        offsets.forEach(consumer::seek);
    }

    /** Passes over a topic's records from before {@code time}. */
    public void skipTo(String topic, long time) {
        Map<TopicPartition, Long> times = new HashMap<>();
        partitions.stream()
                .filter(partition -> partition.topic().equals(topic))
                .forEach(partition -> times.put(partition, time));
        Map<TopicPartition, Long> ends = consumer.endOffsets(times.keySet());
        consumer.offsetsForTimes(times)
                .forEach((partition, found) ->
                        consumer.seek(partition, found == null ? requireNonNull(ends.get(partition)) : found.offset()));
    }

    /** Where the committed records end now. */
    public Map<TopicPartition, Long> ends() {
        return consumer.endOffsets(partitions);
    }

    /** How many offsets lie between the reader and these ends. */
    public long unread(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Reads a record of an output topic, where one that cannot be read is no reject but a failure. */
    public static Object decode(WireDecoder<?> decoder, ConsumerRecord<byte[], byte[]> record) {
        try {
            return decoder.decode(record.value());
        } catch (UnreadableException e) {
            throw new RunFailedException(
                    "The record at " + record.topic() + "/" + record.partition() + "/" + record.offset()
                            + " cannot be read: " + e.getMessage() + ". Only evac may write to that topic.",
                    e);
        }
    }
}
