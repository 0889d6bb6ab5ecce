package dev.evac.streams;

import static java.util.Objects.requireNonNull;

import dev.evac.model.row.Row;
import dev.evac.schemas.avro.DatumEncoder;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Encodes each row or reject and forwards it to its topic's sink. */
final class RowForwarder {
    private final ProcessorContext<byte[], byte[]> context;
    private final Map<Class<?>, Consumer<Object>> byType = new HashMap<>();
    private long timestamp;
    private String run = "";
    private String zone = "";
    private byte[] zoneKey = {};

    RowForwarder(ProcessorContext<byte[], byte[]> context, WireFormat format, Namespace namespace) {
        this.context = context;
        namespace.outputs().forEach(topic -> open(topic, format));
    }

    /** What follows carries this Kafka timestamp, which is that of the event behind it. */
    void stamp(long newTimestamp) {
        timestamp = newTimestamp;
    }

    void send(Object record) {
        requireNonNull(byType.get(record.getClass())).accept(record);
    }

    private <T> void open(Topic<T> topic, WireFormat format) {
        DatumEncoder<T> encoder = format.encoder(topic);
        String sink = ZoneTopology.sinkOf(topic);
        Class<T> type = topic.codec().type();
        byType.put(type, untyped -> {
            T record = type.cast(untyped);
            context.forward(new Record<>(keyOf(topic, record), encoder.encode(record), timestamp), sink);
        });
    }

    /** A zone writes many rows in a row, and they share one key. */
    private <T> byte[] keyOf(Topic<T> topic, T record) {
        if (!topic.isKeyedByZone()) {
            return topic.keyOf(record);
        }
        Row row = (Row) record;
        if (!zone.equals(row.zone()) || !run.equals(row.run())) {
            run = row.run();
            zone = row.zone();
            zoneKey = topic.keyOf(record);
        }
        return zoneKey;
    }
}
