package dev.evac.cli.faults;

import dev.evac.cli.production.LocalPostgres;
import dev.evac.model.digest.Digest;
import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.Callable;

/** {@code evac serve --roles sink} and {@code evac connect}, each as a process, and the databases that they fill. */
final class Sinks implements AutoCloseable {
    private static final Path ROLES = Path.of(System.getProperty("evac.root"), "sink/postgres/roles.sql");

    private final Path data;
    private final LocalPostgres postgres;
    private final Child duckDb;
    private final Child connect;

    /** Starts both. */
    Sinks(Rig rig) throws Exception {
        Files.setPosixFilePermissions(rig.folder(), PosixFilePermissions.fromString("rwxrwxrwx"));
        data = rig.folder().resolve("sink");
        postgres = new LocalPostgres(rig.folder(), ROLES);
        Path password = Files.writeString(rig.folder().resolve("password"), LocalPostgres.OWNERS_PASSWORD);
        duckDb = rig.evac("sink", "serve", "--roles=sink", "--port=0", "--log-format=json", "--data=" + data);
        connect = rig.evac(
                "connect",
                "connect",
                "--port=0",
                "--rest-port=0",
                "--jdbc-url=" + postgres.jdbcUrl(),
                "--jdbc-password-file=" + password);
        duckDb.start();
        connect.start();
    }

    Child duckDb() {
        return duckDb;
    }

    Child connect() {
        return connect;
    }

    LocalPostgres postgres() {
        return postgres;
    }

    Path duckDbFile() {
        return data.resolve("evac.duckdb");
    }

    /** Waits until DuckDB has at least this many rows, and gives their digest. */
    Digest duckDbDigest(long rows) throws Exception {
        return digest("DuckDB", duckDb, rows, () -> {
            Properties readOnly = new Properties();
            readOnly.setProperty("duckdb.read_only", "true");
            return DriverManager.getConnection("jdbc:duckdb:" + duckDbFile(), readOnly);
        });
    }

    Digest postgresDigest(long rows) throws Exception {
        return digest("PostgreSQL", connect, rows, this::owner);
    }

    /** So that a fault finds the sinks at work, and not still starting. */
    void awaitFirstRows() throws Exception {
        await("PostgreSQL", connect, 1, this::owner);
        duckDb.awaitOutput("evac is serving");
    }

    @Override
    public void close() throws Exception {
        duckDb.close();
        connect.close();
        postgres.close();
    }

    private Connection owner() throws SQLException {
        return DriverManager.getConnection(postgres.jdbcUrl(), "evac", LocalPostgres.OWNERS_PASSWORD);
    }

    private static Digest digest(String name, Child sink, long rows, Callable<Connection> database) throws Exception {
        await(name, sink, rows, database);
        sink.stop();
        try (Connection connection = database.call()) {
            Digest digest = new Digest();
            StoredRows.read(connection, StoredRows.wholeInto(digest));
            return digest;
        }
    }

    private static void await(String name, Child sink, long rows, Callable<Connection> database) throws Exception {
        Await.count("rows in " + name, rows, () -> {
            sink.requireAlive();
            // A reader keeps DuckDB's writer out, and a count costs PostgreSQL a scan.
            Thread.sleep(1000);
            try (Connection connection = database.call()) {
                return StoredRows.count(connection);
            }
        });
    }
}
