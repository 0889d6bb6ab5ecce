package dev.evac.streams;

import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The whole topology.
 *
 * <pre>
 * events ─► read-events ─► run-zones ─┬─► write-decisions, write-outcomes, write-station-windows
 *                             │       ├─► write-price-changes, write-prices, write-stations
 *         stores zones, before-commit └─► write-connection-windows, write-runs, write-rejects
 * </pre>
 *
 * The live service also reads power-events, and has a sink for each of its further topics. No zone or power tree has
 * events in both inputs, so the order in which a task takes the two changes no row.
 *
 * <p>There is no repartitioning, so an event's offset, its rows and the state that it changed commit in one transaction.
 * The source and the sinks carry bytes: a deserializer could not turn a bad record into a reject.
 */
public final class ZoneTopology {
    /** What the topic of the store's changes must have. Streams cannot try again without a setting that is refused. */
    public static final Map<String, String> CHANGELOG_CONFIG = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, "compact",
            TopicConfig.RETENTION_MS_CONFIG, "-1");

    static final String STORE = "zones";
    static final String PROCESSOR = "run-zones";

    private static final String SOURCE = "read-events";

    private ZoneTopology() {}

    /** {@code partitions} is the events topic's count, by which a record in the wrong partition is known. */
    public static Topology build(Namespace namespace, WireFormat format, int partitions) {
        return build(namespace, format, partitions, ZoneProcessor.MOST_ZONES_ON_HEAP);
    }

    static Topology build(Namespace namespace, WireFormat format, int partitions, int mostZonesOnHeap) {
        return around(namespace, () -> new ZoneProcessor(namespace, format, partitions, mostZonesOnHeap))
                .addStateStore(store(), PROCESSOR)
                .addStateStore(BeforeCommit.store(), PROCESSOR);
    }

    /** The same source and sinks around any processor, with no store. */
    public static Topology around(Namespace namespace, ProcessorSupplier<byte[], byte[], byte[], byte[]> processor) {
        Topology topology = new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        SOURCE,
                        ZoneTopology::recordTime,
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        namespace.topics().stream()
                                .filter(List.of(Topic.EVENTS, Topic.POWER_EVENTS)::contains)
                                .map(namespace::nameOf)
                                .toArray(String[]::new))
                .addProcessor(PROCESSOR, processor, SOURCE);
        for (Topic<?> topic : namespace.outputs()) {
            topology.addSink(
                    sinkOf(topic),
                    namespace.nameOf(topic),
                    new ByteArraySerializer(),
                    new ByteArraySerializer(),
                    PROCESSOR);
        }
        return topology;
    }

    /** Where Kafka's default partitioner puts a key. */
    public static int partitionOf(byte[] key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }

    public static String sinkOf(Topic<?> topic) {
        return "write-" + topic.name();
    }

    /** The name that Streams gives the store's changelog topic. */
    public static String changelogOf(Namespace namespace) {
        return namespace.applicationId() + "-" + STORE + "-changelog";
    }

    /**
     * State is small, and a crash wipes a local store under exactly-once anyway, so it lives in memory. It has no
     * cache, because it is written while the caches are being emptied for a commit.
     */
    static StoreBuilder<KeyValueStore<Bytes, byte[]>> store() {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingDisabled()
                .withLoggingEnabled(CHANGELOG_CONFIG);
    }

    /** Event time is in the payload. The default extractor would stop at a record that has no timestamp. */
    private static long recordTime(ConsumerRecord<Object, Object> record, long partitionTime) {
        return Math.max(0, record.timestamp());
    }
}
