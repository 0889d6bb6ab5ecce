package dev.evac.model.engine;

import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import java.util.HashMap;
import java.util.Map;

/** A store in memory. */
public final class MapStore implements ZoneStore {
    public final Map<String, StateRecord> records = new HashMap<>();

    @Override
    public <T extends StateRecord> T get(Class<T> type, int index) {
        return type.cast(records.get(type.getSimpleName() + index));
    }

    @Override
    public void put(int index, StateRecord record) {
        records.put(record.getClass().getSimpleName() + index, record);
    }

    @Override
    public void delete(Class<? extends StateRecord> type, int index) {
        records.remove(type.getSimpleName() + index);
    }
}
