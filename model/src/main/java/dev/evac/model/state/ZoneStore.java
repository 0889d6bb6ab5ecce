package dev.evac.model.state;

import org.jspecify.annotations.Nullable;

/** One zone's state. A record is found by its type and an index: a station's number in the zone, or else 0. */
public interface ZoneStore {
    <T extends StateRecord> @Nullable T get(Class<T> type, int index);

    void put(int index, StateRecord record);

    void delete(Class<? extends StateRecord> type, int index);
}
