package dev.evac.streams;

import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import dev.evac.schemas.state.StateFormat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One zone's view of its task's store. A key is {@code run/zone/type/index}, in UTF-8. */
final class StoredZone implements ZoneStore {
    private static final Map<Class<?>, String> TYPE_NAMES = Arrays.stream(StateRecord.class.getPermittedSubclasses())
            .collect(Collectors.toUnmodifiableMap(type -> type, StateFormat::nameOf));

    private final KeyValueStore<Bytes, byte[]> store;
    private final StateFormat format;
    private final String zoneKey;

    StoredZone(KeyValueStore<Bytes, byte[]> store, StateFormat format, String zoneKey) {
        this.store = store;
        this.format = format;
        this.zoneKey = zoneKey;
    }

    @Override
    public <T extends StateRecord> @Nullable T get(Class<T> type, int index) {
        byte[] bytes = store.get(key(type, index));
        return bytes == null ? null : type.cast(format.decode(bytes));
    }

    @Override
    public void put(int index, StateRecord record) {
        store.put(key(record.getClass(), index), format.encode(record));
    }

    @Override
    public void delete(Class<? extends StateRecord> type, int index) {
        store.delete(key(type, index));
    }

    private Bytes key(Class<?> type, int index) {
        return Bytes.wrap((zoneKey + "/" + TYPE_NAMES.get(type) + "/" + index).getBytes(StandardCharsets.UTF_8));
    }
}
