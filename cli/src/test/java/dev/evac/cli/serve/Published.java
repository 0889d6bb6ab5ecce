package dev.evac.cli.serve;

import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Row;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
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
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A live service's topics as any reader sees them, before an upsert could hide a repeat. */
final class Published implements AutoCloseable {
    private final Cluster cluster;
    private final WireFormat format;
    private final RowReader reader;
    private final List<Row> rows = new ArrayList<>();
    private final List<Reject> rejects = new ArrayList<>();

    Published(Cluster cluster, WireFormat format) {
        this.cluster = cluster;
        this.format = format;
        reader = new RowReader(cluster, Namespace.LIVE, format, Namespace.LIVE_PARTITIONS, Topic.LIVE_OUTPUTS);
    }

    /** Those that have come so far. */
    <T extends Row> List<T> rows(Class<T> kind) {
        reader.poll(Duration.ofMillis(20), rows::add, rejects::add);
        return only(kind, rows);
    }

    List<Reject> rejects() {
        return rejects;
    }

    static <T> List<T> only(Class<T> kind, List<?> all) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Every zone's log, from offset 0, with each tick of its partition. */
    List<ZoneEvent> log() {
        List<TopicPartition> partitions = IntStream.range(0, Namespace.LIVE_PARTITIONS)
                .mapToObj(partition -> new TopicPartition(Namespace.LIVE.nameOf(Topic.EVENTS), partition))
                .toList();
        WireDecoder<ZoneEvent> decoder = format.decoder(Topic.EVENTS);
        Map<Integer, Set<String>> zones = new HashMap<>();
        List<ZoneEvent> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(cluster.clientConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(partitions);
            partitions.forEach(partition -> consumer.seek(partition, 0));
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    ZoneEvent event = decoder.decode(record.value());
                    Set<String> here = zones.computeIfAbsent(record.partition(), partition -> new TreeSet<>());
                    if (event.body() instanceof Event.TickAll) {
                        here.forEach(zone -> events.add(new ZoneEvent(event.run(), zone, event.time(), event.body())));
                    } else {
                        events.add(event);
                    }
                    if (event.body() instanceof Event.Configure) {
                        here.add(event.zone());
                    }
                }
            }
        } catch (UnreadableException e) {
            throw new AssertionError(e);
        }
        return events;
    }

    @Override
    public void close() {
        reader.close();
    }
}
