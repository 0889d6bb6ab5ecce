package dev.evac.gateway.kafka;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.EventLog;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.schemas.avro.DatumEncoder;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes events, heartbeats and rejects to the live topics. Its producer is idempotent and never transactional, and has short
 * time-outs, since senders are waiting.
 */
final class KafkaEventLog implements EventLog, AutoCloseable {
    private static final Duration TIME_TO_DELIVER = Duration.ofSeconds(10);

    private final Producer<byte[], byte[]> producer;
    private final DatumEncoder<ZoneEvent> events;
    private final DatumEncoder<ZoneEvent> powerEvents;
    private final DatumEncoder<LastHeartbeat> heartbeats;
    private final DatumEncoder<Reject> rejects;

    KafkaEventLog(Cluster cluster, WireFormat format) {
        Map<String, Object> config = cluster.clientConfig();
        config.put(ProducerConfig.CLIENT_ID_CONFIG, Namespace.LIVE.prefix() + "gateway");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        // A partition that has only just been created may refuse one batch and then take the next, out of order.
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) TIME_TO_DELIVER.toMillis());
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIME_TO_DELIVER.toMillis() / 2);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, (int) TIME_TO_DELIVER.toMillis() / 2);
        // A topic that was forgotten would make a charger's thread wait for its metadata during an outage.
        config.put(
                ProducerConfig.METADATA_MAX_IDLE_CONFIG, Duration.ofDays(3650).toMillis());
        events = format.encoder(Topic.EVENTS);
        powerEvents = format.encoder(Topic.POWER_EVENTS);
        heartbeats = format.encoder(Topic.HEARTBEATS);
        rejects = format.encoder(Topic.REJECTS);
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Waits until its topics can be written to without a look-up. */
    void prepare() {
        Stream.of(Topic.EVENTS, Topic.POWER_EVENTS, Topic.HEARTBEATS, Topic.REJECTS)
                .map(Namespace.LIVE::nameOf)
                .forEach(producer::partitionsFor);
    }

    @Override
    public CompletableFuture<?> append(ZoneEvent event) {
        return append(Topic.EVENTS, events, event);
    }

    @Override
    public CompletableFuture<?> appendToTree(ZoneEvent event) {
        return append(Topic.POWER_EVENTS, powerEvents, event);
    }

    @Override
    public CompletableFuture<?> share(LastHeartbeat heartbeat) {
        return send(Topic.HEARTBEATS, null, heartbeats, heartbeat);
    }

    @Override
    public CompletableFuture<?> reject(Reject reject) {
        return send(Topic.REJECTS, null, rejects, reject);
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }

    private CompletableFuture<?> append(Topic<ZoneEvent> topic, DatumEncoder<ZoneEvent> encoder, ZoneEvent event) {
        return event.body() instanceof Event.TickAll
                ? Dispatcher.all(IntStream.range(0, Namespace.LIVE_PARTITIONS)
                        .mapToObj(partition -> send(topic, partition, encoder, event))
                        .toList())
                : send(topic, null, encoder, event);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback sees every failure.
    private <T> CompletableFuture<?> send(
            Topic<T> topic, @Nullable Integer partition, DatumEncoder<T> encoder, T value) {
        byte[] bytes;
        synchronized (this) {
            bytes = encoder.encode(value);
        }
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        try {
            producer.send(
                    new ProducerRecord<>(Namespace.LIVE.nameOf(topic), partition, topic.keyOf(value), bytes),
                    (metadata, failure) -> {
                        if (failure == null) {
                            written.complete(true);
                        } else {
                            written.completeExceptionally(failure);
                        }
                    });
        } catch (KafkaException | IllegalStateException e) {
            written.completeExceptionally(e);
        }
        return written;
    }
}
