package dev.evac.streams;

import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Row;
import dev.evac.model.state.StateRecord;
import dev.evac.schemas.state.StateFormat;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One task's zones: engines on the heap, loaded from the store when first needed.
 *
 * <p>Every zone that has changed is saved before the transaction with its rows commits, so after a commit the heap
 * holds only copies. Saving once a commit, and not after every event, is what keeps state cheap. An instance lasts no
 * longer than its task, whose open transaction may be aborted. A live task has a second, for its power trees.
 */
final class TaskZones {
    private static final class LoadedZone {
        final ZoneEngine engine;
        final StoredZone stored;
        boolean unsaved;

        LoadedZone(ZoneEngine engine, StoredZone stored) {
            this.engine = engine;
            this.stored = stored;
        }

        void save() {
            engine.save(stored);
            unsaved = false;
        }
    }

    /** Starts the store keys of power trees. The live run's id does not start so. */
    static final String TREES = "tree:";

    private final String prefix;
    private final Set<String> keys = new TreeSet<>();
    private final KeyValueStore<Bytes, byte[]> store;
    private final BeforeCommit beforeCommit;
    private final Bookmark bookmark;
    private final Consumer<Row> out;
    private final int mostOnHeap;
    private final StateFormat format = new StateFormat();
    private final Map<String, LoadedZone> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
    private final List<LoadedZone> unsaved = new ArrayList<>();

    /** {@code beforeCommit} must call {@link #saveAll}. */
    TaskZones(ProcessingContext context, String prefix, BeforeCommit beforeCommit, Consumer<Row> out, int mostOnHeap) {
        this.prefix = prefix;
        this.store = context.getStateStore(ZoneTopology.STORE);
        this.out = out;
        this.mostOnHeap = mostOnHeap;
        this.bookmark = new Bookmark(new StoredZone(store, format, prefix + Bookmark.KEY));
        this.beforeCommit = beforeCommit;
    }

    /** Loads each live zone or tree that has a record of this type, so that no tick has to within a transaction. */
    void loadAll(Class<? extends StateRecord> type) {
        String first = prefix + Topic.key(Namespace.LIVE_RUN, "");
        String last = "/" + StateFormat.nameOf(type) + "/0";
        try (KeyValueIterator<Bytes, byte[]> records = store.prefixScan(first, new StringSerializer())) {
            records.forEachRemaining(record -> {
                String key = new String(record.key.get(), StandardCharsets.UTF_8);
                if (key.endsWith(last)) {
                    keys.add(key.substring(prefix.length(), key.length() - last.length()));
                }
            });
        }
        keys.stream().limit(mostOnHeap).forEach(key -> leastRecentFirst.put(key, load(key)));
    }

    /** Gives the event to every live zone or tree here. */
    void applyToAll(ZoneEvent event) {
        keys.forEach(key -> apply(key, event));
    }

    /**
     * Gives the event to its zone, whose key this is.
     *
     * @throws RefusedEventException if it does not fit the zone, which is then unchanged
     */
    void apply(String key, ZoneEvent event) {
        LoadedZone zone = leastRecentFirst.get(key);
        if (zone == null) {
            zone = load(key);
            zone.engine.apply(event.time(), event.body());
            leastRecentFirst.put(key, zone);
            if (event.body() instanceof Event.Configure || event.body() instanceof Event.InstallTree) {
                keys.add(key);
            }
        } else {
            zone.engine.apply(event.time(), event.body());
        }
        if (!zone.engine.isOpen()) {
            zone.save();
            leastRecentFirst.remove(key);
        } else if (!zone.unsaved) {
            zone.unsaved = true;
            unsaved.add(zone);
            if (unsaved.size() == 1) {
                beforeCommit.request();
            }
        }
    }

    /** Whether the zones' state already holds this record. */
    boolean hasRead(long offset, long timestamp) {
        return bookmark.isPast(offset, timestamp);
    }

    /** Notes that a record is done with, in the transaction that holds its rows. */
    void markRead(long offset, long timestamp) {
        if (bookmark.moveTo(offset, timestamp)) {
            beforeCommit.request();
        }
    }

    private LoadedZone load(String key) {
        int slash = key.indexOf('/');
        StoredZone stored = new StoredZone(store, format, prefix + key);
        return new LoadedZone(
                ZoneEngine.restore(key.substring(0, slash), key.substring(slash + 1), stored, out), stored);
    }

    void saveAll() {
        // A task that is abandoned may close this store first. What went into it then would outlive the abort.
        if (!store.isOpen()) {
            return;
        }
        unsaved.forEach(LoadedZone::save);
        unsaved.clear();
        bookmark.save();
        while (leastRecentFirst.size() > mostOnHeap) {
            leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
        }
    }
}
