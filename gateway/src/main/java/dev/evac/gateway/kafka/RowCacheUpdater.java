package dev.evac.gateway.kafka;

import dev.evac.gateway.link.QuoteCache;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.StationHistory;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Keeps the row cache up to date with the committed rows. For one thread at a time. */
final class RowCacheUpdater implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** How far back a gateway that starts looks for each kind of history. */
    private static final Map<Topic<?>, Long> LOOK_BACK = Map.of(
            Topic.QUOTES,
            QuoteCache.OPEN_FOR,
            Topic.BOOKINGS,
            QuoteCache.BOOKINGS_KEPT,
            Topic.PRICE_CHANGES,
            StationHistory.KEPT,
            Topic.STATION_WINDOWS,
            StationHistory.KEPT,
            Topic.DECISIONS,
            Times.HOUR,
            Topic.BREACHES,
            Times.DAY,
            Topic.REJECTS,
            Times.HOUR);

    private final RowReader reader;
    private final WireDecoder<ZoneEvent> events;
    private final RowCache rowCache;

    RowCacheUpdater(Cluster cluster, WireFormat format, RowCache rowCache) {
        this.rowCache = rowCache;
        events = format.decoder(Topic.EVENTS);
        List<Topic<?>> topics = new ArrayList<>(LOOK_BACK.keySet());
        topics.addAll(List.of(
                Topic.STATION_STATUS,
                Topic.STATIONS,
                Topic.CHARGERS,
                Topic.LIMITS,
                Topic.SUPPLY_STATUS,
                Topic.HEARTBEATS));
        Map<String, String> properties = new HashMap<>(cluster.properties());
        // A row ends the wait at once, and each empty answer costs the broker a look at every partition.
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "1000");
        reader = new RowReader(new Cluster(properties), Namespace.LIVE, format, Namespace.LIVE_PARTITIONS, topics);
    }

    /** Reads up to the present. {@code check} throws to give up. */
    void catchUp(long now, Runnable check) {
        LOOK_BACK.forEach((topic, millis) -> reader.skipTo(Namespace.LIVE.nameOf(topic), now - millis));
        Map<TopicPartition, Long> ends = reader.ends();
        while (reader.unread(ends) > 0) {
            check.run();
            poll();
        }
    }

    void poll() {
        reader.poll(POLL, (record, value) -> {
            if (value instanceof Reject reject) {
                rowCache.take(reject, eventIn(reject));
            } else if (value instanceof LastHeartbeat heartbeat) {
                rowCache.take(heartbeat);
            } else {
                rowCache.take((Row) value);
            }
        });
    }

    @Override
    public void close() {
        reader.close();
    }

    private @Nullable Event eventIn(Reject reject) {
        ByteBuffer payload = reject.payload();
        if (payload == null
                || reject.zone() == null
                || !reject.sourceTopic().equals(Namespace.LIVE.nameOf(Topic.EVENTS))) {
            return null;
        }
        byte[] bytes = new byte[payload.remaining()];
        payload.duplicate().get(bytes);
        try {
            return events.decode(bytes).body();
        } catch (UnreadableException e) {
            // Only an event too large to be kept whole, and nobody waits on one of those.
            return null;
        }
    }
}
