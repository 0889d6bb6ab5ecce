package dev.evac.runtime.live;

import dev.evac.gateway.link.RepeatingTask;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Row;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.duckdb.DuckDbSink;
import dev.evac.sink.duckdb.Table;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies committed rows into DuckDB. The file is open only while a batch is written, so that others can query it in
 * between; while one of them has it, rows wait. Offsets are saved after the rows, and a repeated row is an upsert.
 */
final class LiveSink implements AutoCloseable {
    private static final String FILE = DatabaseFiles.LIVE;

    private static final Logger LOG = LoggerFactory.getLogger(LiveSink.class);
    private static final String OFFSETS = "sink-offsets";
    private static final Duration EVERY = Duration.ofSeconds(10);
    private static final Duration TIME_TO_CATCH_UP = Duration.ofSeconds(10);
    private static final int MOST_WAITING = 200_000;

    private final DataFolder data;
    private final RowReader reader;
    private final List<Row> rows = new ArrayList<>();
    private final List<Reject> rejects = new ArrayList<>();
    private final MeterRegistry meters;
    private final Consumer<String> warnings;
    private final RepeatingTask loop;
    private volatile long storedAt = System.nanoTime();
    private long dueAt = System.nanoTime();
    private int failures;

    LiveSink(Cluster cluster, WireFormat format, DataFolder data, MeterRegistry meters, Consumer<String> warnings) {
        this.warnings = warnings;
        this.data = data;
        this.meters = meters;
        DuckDbSink.loadLibrary();
        Map<String, String> properties = new HashMap<>(cluster.properties());
        properties.put("default.api.timeout.ms", Long.toString(TIME_TO_CATCH_UP.toMillis()));
        reader = new RowReader(
                new Cluster(properties),
                Namespace.LIVE,
                format,
                Namespace.LIVE_PARTITIONS,
                Table.LIVE.stream().<Topic<?>>map(Table::topic).toList());
        if (Files.exists(data.resolve(FILE))) {
            reader.seek(savedOffsets());
        }
        Gauge.builder("evac.sink.age.seconds", () -> (double) (System.nanoTime() - storedAt) / 1e9)
                .description("Time since DuckDB last had every row that was read")
                .register(meters);
        loop = new RepeatingTask("sink", Duration.ofMillis(500), this::step);
    }

    /** Stores all that is committed, however long that takes, and then no more until the stop. */
    void storeAll(Runnable check) {
        loop.close();
        Map<TopicPartition, Long> ends = reader.ends();
        while (reader.unread(ends) > 0) {
            check.run();
            poll(Duration.ofMillis(100));
            if (isFull()) {
                store();
            }
        }
        store();
    }

    /** Stores what was committed before the stop. Whatever it cannot store is read again at the next start. */
    @Override
    public void close() {
        loop.close();
        try (reader) {
            // An empty poll says nothing: it also returns at once after a transaction's marker.
            long deadline = System.nanoTime() + TIME_TO_CATCH_UP.toNanos();
            Map<TopicPartition, Long> ends = reader.ends();
            while (reader.unread(ends) > 0 && !isFull() && System.nanoTime() - deadline < 0) {
                poll(Duration.ofMillis(100));
            }
            store();
        } catch (KafkaException e) {
            throw new RunFailedException("Kafka does not answer, so the last rows reach DuckDB at the next start.", e);
        }
    }

    private void step() {
        int read = 1;
        while (read > 0 && !isFull() && !isDue()) {
            read = poll(Duration.ofMillis(50));
        }
        if (isFull() || isDue()) {
            dueAt = System.nanoTime() + EVERY.toNanos();
            tryToStore();
        }
    }

    /** A reader seldom has the file for long, so the first failure is tried again at once, and only the second is told. */
    private void tryToStore() {
        try {
            store();
        } catch (RunFailedException e) {
            if (++failures == 1) {
                dueAt = System.nanoTime();
            } else if (failures == 2) {
                warnings.accept(e.getMessage() + " The rows wait in Kafka until then.");
            }
            throw e;
        }
        failures = 0;
    }

    /** DuckDB never opens a file whose first write was cut short, so the file gets its name only when it is whole. */
    private void create() {
        Path draft = data.resolve(FILE + ".new");
        try {
            for (String left : List.of(".new", ".new.wal", ".wal")) {
                Files.deleteIfExists(data.resolve(FILE + left));
            }
            // They tell of rows in a file that is gone.
            Files.deleteIfExists(data.resolve(OFFSETS));
            try (DuckDbSink sink = DuckDbSink.open(draft, Table.LIVE)) {
                sink.checkpoint();
            }
            Files.move(draft, data.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot make " + data.resolve(FILE) + " (" + e + "). Check that its disk has room.", e);
        }
    }

    private int poll(Duration wait) {
        return reader.poll(wait, rows::add, rejects::add);
    }

    private boolean isFull() {
        return rows.size() + rejects.size() >= MOST_WAITING;
    }

    private boolean isDue() {
        return System.nanoTime() - dueAt >= 0;
    }

    private void store() {
        if (!rows.isEmpty() || !rejects.isEmpty()) {
            if (!Files.exists(data.resolve(FILE))) {
                create();
            }
            try (DuckDbSink sink = DuckDbSink.open(data.resolve(FILE), Table.LIVE)) {
                rows.forEach(sink::add);
                rejects.forEach(sink::add);
                sink.flush();
            }
            meters.counter("evac.sink.rows").increment(rows.size() + rejects.size());
            rows.clear();
            rejects.clear();
            data.write(
                    OFFSETS,
                    reader.positions().entrySet().stream()
                            .map(entry -> entry.getKey().topic() + " "
                                    + entry.getKey().partition() + " " + entry.getValue() + "\n")
                            .sorted()
                            .collect(Collectors.joining()));
        }
        storedAt = System.nanoTime();
    }

    private Map<TopicPartition, Long> savedOffsets() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (String line : data.read(OFFSETS).lines().toList()) {
            if (!line.matches("\\S+ \\d{1,4} \\d{1,18}")) {
                LOG.warn("{} is damaged, so every row that Kafka has is stored again", data.resolve(OFFSETS));
                return Map.of();
            }
            String[] words = line.split(" ", -1);
            offsets.put(new TopicPartition(words[0], Integer.parseInt(words[1])), Long.parseLong(words[2]));
        }
        offsets.keySet().retainAll(reader.partitions());
        return offsets;
    }
}
