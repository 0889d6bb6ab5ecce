package dev.evac.cli.upgrade;

import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import dev.evac.schemas.state.StateFormat;
import dev.evac.schemas.topic.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;

/** One zone's state as the changelog holds it. As a file, it has a key and a value in Base64 on each line. */
public final class EncodedStore implements ZoneStore {
    final Map<String, byte[]> records = new TreeMap<>();

    private final StateFormat format = new StateFormat();
    private final String zoneKey;

    public EncodedStore(String run, String zone) {
        zoneKey = Topic.key(run, zone);
    }

    EncodedStore load(Path file) throws IOException {
        for (String line : Files.readAllLines(file)) {
            int gap = line.lastIndexOf(' ');
            records.put(line.substring(0, gap), Base64.getDecoder().decode(line.substring(gap + 1)));
        }
        return this;
    }

    void write(Path file) throws IOException {
        Files.write(
                file,
                records.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Base64.getEncoder().encodeToString(entry.getValue()))
                        .toList());
    }

    @Override
    public <T extends StateRecord> T get(Class<T> type, int index) {
        byte[] bytes = records.get(key(type, index));
        return bytes == null ? null : type.cast(format.decode(bytes));
    }

    @Override
    public void put(int index, StateRecord record) {
        records.put(key(record.getClass(), index), format.encode(record));
    }

    @Override
    public void delete(Class<? extends StateRecord> type, int index) {
        records.remove(key(type, index));
    }

    private String key(Class<?> type, int index) {
        return zoneKey + "/" + StateFormat.nameOf(type) + "/" + index;
    }
}
