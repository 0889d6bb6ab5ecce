package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.EventLog;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.engine.RefusedEventException;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.Correction;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.ZoneStore;
import dev.evac.schemas.state.StateFormat;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Reject;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The live service from its list file to its rows, with memory in Kafka's place and a clock that tests move. A restart
 * keeps only what Kafka would: the rows, and the zones' encoded state.
 */
final class ServiceInMemory implements EventLog {
    private static final String TREE = "tree:";

    final List<Row> rows = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();
    long now = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
    long keptEvents;
    Dispatcher dispatcher;
    ControlSettings control = ControlSettings.USUAL;
    Path tariffs;
    String pricing = "on";
    PilotRequest pilot = PilotRequest.USUAL;

    private final Path list;
    private final StateFormat format = new StateFormat();
    private final Map<String, byte[]> state = new HashMap<>();
    private final Map<String, ZoneEngine> engines = new HashMap<>();
    private final Map<String, Row> compacted = new LinkedHashMap<>();
    private final Map<String, LastHeartbeat> heartbeats = new HashMap<>();
    private TelemetryReader reader;
    private ListWatcher watcher;

    ServiceInMemory(Path list) {
        this.list = list;
    }

    void start(PriceUnit unit) {
        engines.forEach((zone, engine) -> engine.save(storeOf(zone)));
        engines.clear();
        InstantSource source = () -> Instant.ofEpochMilli(now);
        Clock clock = source.withZone(ZoneOffset.UTC);
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        PriceSettings prices = new PriceSettings(pricing, null, Map.of(), null, null, unit, null, tariffs, pilot);
        Supplier<Roster> read = () -> prices.read(list, control, now, notes::add);
        dispatcher = new Dispatcher(read.get(), new RowCache(clock, meters), clock, meters);
        compacted.values().forEach(dispatcher.rowCache()::take);
        heartbeats.values().forEach(dispatcher.rowCache()::take);
        dispatcher.pilots().ask(pilot);
        dispatcher.attach(this);
        reader = new TelemetryReader(dispatcher, false);
        watcher = new ListWatcher(
                Stream.concat(Stream.of(list), Stream.ofNullable(tariffs)).toList(),
                read,
                dispatcher.review(),
                notes::add);
    }

    /** Writes the list, and leaves it for so many of the watcher's looks. */
    void edit(String content, int looks) {
        write(list, content, looks);
    }

    void editTariffs(String content) {
        tariffs = list.resolveSibling("tariffs.toml");
        write(tariffs, content, watcher == null ? 0 : ListWatcher.LOOKS_TO_SETTLE + 1);
    }

    private void write(Path file, String content, int looks) {
        try {
            // Two edits of one size can come within the file system's resolution of time.
            FileTime before = Files.exists(file) ? Files.getLastModifiedTime(file) : FileTime.fromMillis(0);
            Files.setLastModifiedTime(Files.writeString(file, content), FileTime.fromMillis(before.toMillis() + 1000));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int look = 0; look < looks; look++) {
            watcher.look();
        }
    }

    void edit(String content) {
        edit(content, watcher == null ? 0 : ListWatcher.LOOKS_TO_SETTLE + 1);
    }

    /** Single quotes in the report stand for double ones. */
    void report(String json) throws RefusedException {
        dispatcher
                .send(reader.read(BoundedJson.parse(json.replace('\'', '"')), now), now)
                .join();
    }

    void send(String station, Event event) {
        dispatcher.send(station, now, event).join();
    }

    void passTo(long time) {
        now = time;
        dispatcher.broadcast(new Event.Tick()).join();
    }

    /** The stations as a table has them. */
    List<ListedStation> listings() {
        return compacted.values().stream()
                .filter(ListedStation.class::isInstance)
                .map(ListedStation.class::cast)
                .toList();
    }

    /** The outcomes as a table has them, where the highest revision wins. Revisions must come in order from 0. */
    List<Outcome> bills() {
        Map<List<String>, Outcome> table = new LinkedHashMap<>();
        for (Row row : rows) {
            Outcome outcome = row instanceof Correction correction
                    ? correction.outcome()
                    : row instanceof Outcome first ? first : null;
            if (outcome != null) {
                Outcome before = table.put(List.of(outcome.zone(), outcome.driver()), outcome);
                assertThat(outcome.revision())
                        .as("%s after %s", outcome, before)
                        .isEqualTo(before == null ? 0 : before.revision() + 1);
                assertThat(row instanceof Correction).isEqualTo(before != null);
            }
        }
        return List.copyOf(table.values());
    }

    @Override
    public CompletableFuture<?> append(ZoneEvent event) {

        keptEvents++;
        return apply("", event);
    }

    @Override
    public CompletableFuture<?> appendToTree(ZoneEvent event) {
        return apply(TREE, event);
    }

    private CompletableFuture<?> apply(String prefix, ZoneEvent event) {
        if (event.body() instanceof Event.TickAll) {
            engines.forEach((key, engine) -> {
                if (key.startsWith(TREE) == prefix.equals(TREE)) {
                    engine.apply(event.time(), event.body());
                }
            });
            return CompletableFuture.completedFuture(true);
        }
        try {
            engines.computeIfAbsent(
                            prefix + event.zone(),
                            key -> ZoneEngine.restore(event.run(), event.zone(), storeOf(key), this::take))
                    .apply(event.time(), event.body());
        } catch (RefusedEventException e) {
            refusals.add(e.reason() + ": " + e.getMessage());
        }
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public CompletableFuture<?> share(LastHeartbeat heartbeat) {
        heartbeats.put(heartbeat.station() + " " + heartbeat.charger(), heartbeat);
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public CompletableFuture<?> reject(Reject reject) {
        refusals.add(reject.reason() + ": " + reject.detail());
        return CompletableFuture.completedFuture(true);
    }

    private void take(Row row) {
        if (row instanceof StationStatus status) {
            compacted.put("status " + status.station(), row);
        } else if (row instanceof ListedStation listing) {
            compacted.put("listing " + listing.station(), row);
        } else if (row instanceof ChargerPlacement placement) {
            compacted.put(placement.zone() + " " + placement.charger(), row);
        } else if (row instanceof PlaceLimit limit) {
            compacted.put("limit " + limit.charger() + " " + limit.place(), row);
        } else if (row instanceof SupplyStatus supply) {
            compacted.put(supply.zone() + " " + supply.level() + " " + supply.name(), row);
        } else if (row instanceof Outcome || row instanceof Correction || row instanceof Breach) {
            rows.add(row);
        }
        dispatcher.rowCache().take(row);
    }

    private ZoneStore storeOf(String zone) {
        return new ZoneStore() {
            @Override
            public <T extends StateRecord> T get(Class<T> type, int index) {
                byte[] bytes = state.get(zone + type + index);
                return bytes == null ? null : type.cast(format.decode(bytes));
            }

            @Override
            public void put(int index, StateRecord record) {
                state.put(zone + record.getClass() + index, format.encode(record));
            }

            @Override
            public void delete(Class<? extends StateRecord> type, int index) {
                state.remove(zone + type + index);
            }
        };
    }
}
