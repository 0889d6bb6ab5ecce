package dev.evac.streams;

import static java.util.Objects.requireNonNull;

import dev.evac.model.engine.RefusedEventException;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Row;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.TreeState;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and checks the records of one partition, and hands their events to its {@link TaskZones}.
 *
 * <p>A record that is wrong in itself becomes a reject, and changes nothing. A failure that is not the record's fault,
 * such as a registry that stays away, stops the worker, so that the record is read again.
 */
final class ZoneProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final int MOST_ZONES_ON_HEAP = 50_000;

    private final Namespace namespace;
    private final WireFormat format;
    private final int partitions;
    private final int mostZonesOnHeap;
    private @Nullable Task task;

    ZoneProcessor(Namespace namespace, WireFormat format, int partitions, int mostZonesOnHeap) {
        this.namespace = namespace;
        this.format = format;
        this.partitions = partitions;
        this.mostZonesOnHeap = mostZonesOnHeap;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        task = new Task(context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        requireNonNull(task).process(record);
    }

    @Override
    public void close() {
        task = null;
    }

    private static Duration transactionTimeout(ProcessorContext<byte[], byte[]> context) {
        Object millis =
                context.appConfigs().get(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG));
        return millis == null
                ? Duration.ofMinutes(1)
                : Duration.ofMillis(Long.parseLong(millis.toString().strip()));
    }

    /** Everything that lives from {@code init} to {@code close}. */
    private final class Task {
        private final ProcessorContext<byte[], byte[]> context;
        private final RowForwarder forwarder;
        private final WireDecoder<ZoneEvent> decoder = format.decoder(Topic.EVENTS);
        private final TransactionBudget budget;
        private final TaskZones zones;
        private final TaskZones trees;
        private final String treesTopic = namespace.nameOf(Topic.POWER_EVENTS);

        Task(ProcessorContext<byte[], byte[]> context) {
            this.context = context;
            this.forwarder = new RowForwarder(context, format, namespace);
            this.budget = new TransactionBudget(transactionTimeout(context));
            BeforeCommit beforeCommit = new BeforeCommit(context, this::save);
            Consumer<Row> out = namespace.isLive() ? forwarder::send : this::sendInTime;
            this.zones = new TaskZones(context, "", beforeCommit, out, mostZonesOnHeap);
            this.trees = new TaskZones(context, TaskZones.TREES, beforeCommit, out, mostZonesOnHeap);
            if (namespace.isLive()) {
                zones.loadAll(LiveZoneState.class);
                trees.loadAll(TreeState.class);
            }
        }

        void process(Record<byte[], byte[]> record) {
            // A job never lasts until its offsets expire, and must leave no state.
            if (!namespace.isLive()) {
                budget.startEvent();
                take(record, false);
                return;
            }
            RecordMetadata origin = context.recordMetadata().orElseThrow();
            boolean forTree = origin.topic().equals(treesTopic);
            TaskZones readers = forTree ? trees : zones;
            if (!readers.hasRead(origin.offset(), record.timestamp())) {
                take(record, forTree);
                readers.markRead(origin.offset(), record.timestamp());
            }
        }

        private void save() {
            zones.saveAll();
            trees.saveAll();
        }

        private void sendInTime(Row row) {
            budget.count(row);
            forwarder.send(row);
        }

        private void take(Record<byte[], byte[]> record, boolean forTree) {
            forwarder.stamp(record.timestamp());
            ZoneEvent event;
            try {
                event = decoder.decode(record.value(), record.timestamp(), context.currentSystemTimeMs());
            } catch (UnreadableException e) {
                reject(record, null, SchemaNames.symbol(e.reason()), e.getMessage());
                return;
            }
            String key = Topic.key(event.run(), event.zone());
            Event body = event.body();
            boolean forAll = namespace.isLive() && body instanceof Event.TickAll;
            if (event.run().indexOf('/') >= 0) {
                reject(record, event, "bad_value", "a run's id must have no slash");
            } else if (!Arrays.equals(record.key(), key.getBytes(StandardCharsets.UTF_8))) {
                reject(record, event, "wrong_key", "its key must be " + key);
            } else if (!forAll && partitionOf(record.key()) != context.taskId().partition()) {
                String detail = "by murmur2, its key belongs in partition " + partitionOf(record.key());
                reject(record, event, "wrong_partition", detail);
            } else if (namespace.isLive() && event.time() > record.timestamp() + Times.MINUTE) {
                // Brokers refuse a timestamp far ahead, so this keeps a wild time from moving a zone's clock for good.
                reject(record, event, "future_time", "its time is after its Kafka timestamp");
            } else if (!namespace.isLive() && event.body() instanceof Event.Configure) {
                reject(record, event, "bad_settings", "a job has no live zones");
            } else if (forTree
                    ? body instanceof Event.Configure || body instanceof Event.Settings
                    : body instanceof Event.InstallTree) {
                reject(record, event, "wrong_topic", "zones are opened on events, and power trees on power-events");
            } else if (forAll) {
                (forTree ? trees : zones).applyToAll(event);
            } else {
                apply(forTree ? trees : zones, record, key, event);
            }
        }

        private void apply(TaskZones to, Record<byte[], byte[]> record, String key, ZoneEvent event) {
            try {
                to.apply(key, event);
            } catch (RefusedEventException e) {
                reject(record, event, e.reason(), e.getMessage());
            }
        }

        private int partitionOf(byte[] key) {
            return ZoneTopology.partitionOf(key, partitions);
        }

        private void reject(
                Record<byte[], byte[]> record, @Nullable ZoneEvent event, String reason, @Nullable String detail) {
            RecordMetadata origin = context.recordMetadata().orElseThrow();
            byte[] key = record.key();
            byte[] value = record.value();
            forwarder.send(new Reject(
                    origin.topic(),
                    origin.partition(),
                    origin.offset(),
                    Math.min(record.timestamp(), Times.LATEST),
                    event == null ? null : event.run(),
                    event == null ? null : event.zone(),
                    reason,
                    String.valueOf(detail),
                    key == null ? null : ByteBuffer.wrap(key),
                    value == null ? null : ByteBuffer.wrap(value),
                    value == null ? 0 : value.length));
        }
    }
}
