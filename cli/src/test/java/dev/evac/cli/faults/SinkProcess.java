package dev.evac.cli.faults;

import dev.evac.model.digest.Digest;
import dev.evac.model.row.Row;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.sink.duckdb.DuckDbSink;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** Stores a namespace's committed rows in DuckDB, from the start each time, until it has every zone's result. */
public final class SinkProcess {
    private SinkProcess() {}

    /** Takes the brokers, the registry, the prefix, the file, and how many rows make the run whole. */
    public static void main(String[] arguments) {
        Namespace namespace = new Namespace(arguments[2]);
        WireFormat format = WireFormat.register(RegistryClient.at(arguments[1], Rig.PATIENCE), namespace, Rig.PATIENCE);
        long whole = Long.parseLong(arguments[4]);
        Digest seen = new Digest();
        try (RowReader reader = new RowReader(Cluster.at(arguments[0]), namespace, format, Rig.PARTITIONS);
                DuckDbSink sink = DuckDbSink.open(Path.of(arguments[3]))) {
            long flushed = 0;
            while (seen.count() < whole) {
                int read =
                        reader.poll(Duration.ofMillis(500), ((Consumer<Row>) seen::add).andThen(sink::add), sink::add);
                if (seen.count() - flushed > (read == 0 ? 0 : 100_000)) {
                    sink.flush();
                    flushed = seen.count();
                }
            }
            sink.flush();
        }
    }
}
