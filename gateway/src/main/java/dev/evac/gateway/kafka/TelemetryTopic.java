package dev.evac.gateway.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.EventLog;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Telemetry;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Moves reports from the telemetry topic to their zones. An offset is committed only once its events or its reject are
 * written, so a crash repeats reports, which their ids make harmless. Gateways share the topic as one group.
 */
final class TelemetryTopic implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final WireDecoder<Telemetry> avro;
    private final TelemetryReader reader;
    private final Dispatcher dispatcher;
    private final EventLog log;

    TelemetryTopic(
            Cluster cluster,
            String instance,
            WireFormat format,
            TelemetryReader reader,
            Dispatcher dispatcher,
            EventLog log) {
        this.reader = reader;
        this.dispatcher = dispatcher;
        this.log = log;
        avro = format.decoder(Topic.TELEMETRY);
        Map<String, Object> config = GroupMembers.config(cluster, "gateway", instance);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(Namespace.LIVE.nameOf(Topic.TELEMETRY)));
    }

    void poll() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        if (records.isEmpty()) {
            return;
        }
        try {
            List<CompletableFuture<?>> sent = new ArrayList<>();
            records.forEach(record -> forward(record, sent));
            Dispatcher.all(sent).join();
        } catch (RuntimeException e) {
            records.partitions()
                    .forEach(partition -> consumer.seek(
                            partition, records.records(partition).get(0).offset()));
            throw e;
        }
        consumer.commitSync();
    }

    @Override
    public void close() {
        GroupMembers.leave(consumer);
    }

    private void forward(ConsumerRecord<byte[], byte[]> record, List<CompletableFuture<?>> sent) {
        // A report that waited in the topic was received when it was written there.
        long now = dispatcher.now();
        long receivedAt = record.timestamp() < now - Times.WEEK ? now : Math.min(now, record.timestamp());
        List<JsonNode> items;
        try {
            items = itemsOf(record.value());
        } catch (UnreadableException e) {
            sent.add(reject(record, SchemaNames.symbol(e.reason()), String.valueOf(e.getMessage())));
            return;
        }
        List<RefusedException> unusable = new ArrayList<>();
        for (JsonNode item : items) {
            try {
                Report report = reader.read(item, receivedAt);
                sent.add(dispatcher.send(report, receivedAt));
            } catch (RefusedException e) {
                unusable.add(e);
            }
        }
        if (!unusable.isEmpty()) {
            String share = items.size() == 1
                    ? ""
                    : unusable.size() + " of its " + items.size() + " reports were not used. The first: ";
            sent.add(reject(
                    record, unusable.get(0).reason(), share + unusable.get(0).detail()));
        }
    }

    /** JSON never starts with the zero byte that Avro's framing does. */
    private List<JsonNode> itemsOf(byte @Nullable [] value) throws UnreadableException {
        if (value == null || value.length == 0 || value[0] == 0 || value.length > WireDecoder.MAX_VALUE_BYTES) {
            return List.of(TelemetryReader.asJson(avro.decode(value)));
        }
        try {
            return TelemetryReader.items(BoundedJson.parse(new String(value, StandardCharsets.UTF_8)));
        } catch (BadInputException e) {
            throw new UnreadableException(UnreadableException.Reason.MALFORMED, e.getMessage());
        }
    }

    /** The record stays in its topic. It is not copied, because a sender's extra fields may hold a card's id. */
    private CompletableFuture<?> reject(ConsumerRecord<byte[], byte[]> record, String reason, String detail) {
        return log.reject(new Reject(
                record.topic(),
                record.partition(),
                record.offset(),
                dispatcher.now(),
                Namespace.LIVE_RUN,
                null,
                reason,
                detail,
                null,
                null,
                Math.max(0, record.serializedValueSize())));
    }
}
