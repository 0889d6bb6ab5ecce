package dev.evac.model.engine;

import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import java.util.HashMap;
import java.util.Map;

/** A store in memory. */
public final class MapStore implements ZoneStore {
    final Map<String, StateRecord> records = new HashMap<>();

    @Override
    public <T extends StateRecord> T get(Class<T> type, int index) {
        return type.cast(records.get(type.getName() + index));
    }

    @Override
    public void put(int index, StateRecord record) {
        records.put(record.getClass().getName() + index, record);
    }

    @Override
    public void delete(Class<? extends StateRecord> type, int index) {
        records.remove(type.getName() + index);
    }
}
