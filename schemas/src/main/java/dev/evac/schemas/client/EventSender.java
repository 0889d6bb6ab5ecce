package dev.evac.schemas.client;

import dev.evac.model.event.ZoneEvent;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.avro.DatumEncoder;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Appends events to their zones' logs, in order and once each. It is idempotent and never transactional: one
 * abandoned transaction would hold back every zone of its partitions until it timed out. One thread sends.
 */
public final class EventSender implements AutoCloseable {
    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final DatumEncoder<ZoneEvent> encoder;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Callback noteFailure = (metadata, exception) -> {
        if (exception != null) {
            failure.compareAndSet(null, exception);
        }
    };

    public EventSender(Cluster cluster, Namespace namespace, WireFormat format) {
        Map<String, Object> config = cluster.clientConfig();
        config.put(ProducerConfig.CLIENT_ID_CONFIG, namespace.prefix() + "sender");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        // A partition that has only just been created may refuse one batch and then take the next, out of order.
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 20);
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        topic = namespace.nameOf(Topic.EVENTS);
        encoder = format.encoder(Topic.EVENTS);
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Queues an event. It throws once any earlier one has failed, because its zone's log would have a hole. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback sees every failure.
    public void send(ZoneEvent event) {
        throwIfFailed();
        producer.send(new ProducerRecord<>(topic, Topic.EVENTS.keyOf(event), encoder.encode(event)), noteFailure);
    }

    /** Returns when Kafka has every event sent so far. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    /** Drops whatever has not been flushed. Any thread may call it, and it wakes a blocked sender. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void throwIfFailed() {
        Exception cause = failure.get();
        if (cause != null) {
            throw new RunFailedException(
                    "Kafka did not take an event for " + topic + " (" + cause.getMessage()
                            + "). Check the brokers, and the right to write to that topic.",
                    cause);
        }
    }
}
