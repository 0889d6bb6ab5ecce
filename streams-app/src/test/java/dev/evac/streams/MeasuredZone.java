package dev.evac.streams;

import dev.evac.model.engine.RefusedEventException;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import dev.evac.schemas.state.StateFormat;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;

/** An engine whose state is stored as the changelog would hold it, and whose rows and refusals are counted. */
final class MeasuredZone implements ZoneStore {
    static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

    final Set<String> refusals = new TreeSet<>();
    final ZoneEngine engine;
    long now = START;
    long rows;
    int largestRecord;

    private final Map<String, byte[]> records = new HashMap<>();
    private final StateFormat format = new StateFormat();

    /** The engine reaches the counter, and not the store, so that its heap can be measured alone. */
    private final AtomicLong written;

    MeasuredZone() {
        AtomicLong counter = new AtomicLong();
        written = counter;
        engine = new ZoneEngine("run", "zone", row -> counter.incrementAndGet());
    }

    static MeasuredZone live() {
        MeasuredZone zone = new MeasuredZone();
        zone.send(new Event.Configure(
                LiveSettings.usual(new Tariff(PriceUnit.KWH, "EUR", 0), 2).with(Map.of("pricing", "on"))));
        return zone;
    }

    static Station station(int number, Capacity capacity) {
        return Station.of(
                Integer.toString(number),
                Point.ofLatLon(52 + number * 1e-3, 0),
                capacity,
                new Service(2, 3, 20.0, 50.0),
                Terms.at(0.5));
    }

    static Envelope envelope(int station, String charger, String id) {
        return new Envelope(id, false, Integer.toString(station), charger, null, null);
    }

    /** Returns whether the zone took it. {@link #rows} is then the number that it wrote. */
    boolean send(Event event) {
        try {
            engine.apply(now, event);
            return true;
        } catch (RefusedEventException e) {
            refusals.add(e.reason());
            return false;
        } finally {
            rows = written.getAndSet(0);
        }
    }

    /** Returns the bytes of all keys and values. */
    long save() {
        engine.save(this);
        return records.entrySet().stream()
                .mapToLong(record -> record.getKey().length() + (long) record.getValue().length)
                .sum();
    }

    @Override
    public <T extends StateRecord> T get(Class<T> type, int index) {
        byte[] bytes = records.get(type.getSimpleName() + index);
        return bytes == null ? null : type.cast(format.decode(bytes));
    }

    @Override
    public void put(int index, StateRecord record) {
        byte[] bytes = format.encode(record);
        largestRecord = Math.max(largestRecord, bytes.length);
        records.put(record.getClass().getSimpleName() + index, bytes);
    }

    @Override
    public void delete(Class<? extends StateRecord> type, int index) {
        records.remove(type.getSimpleName() + index);
    }
}
