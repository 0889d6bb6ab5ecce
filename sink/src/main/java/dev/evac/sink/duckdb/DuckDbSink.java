package dev.evac.sink.duckdb;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Correction;
import dev.evac.model.row.CurrentPrice;
import dev.evac.model.row.Row;
import dev.evac.schemas.topic.Reject;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/**
 * Upserts rows into a DuckDB file, so a row that arrives twice is stored once. Rows are safe only after {@link
 * #flush}. One thread opens and uses a sink, and one process at a time can have its file open.
 */
public final class DuckDbSink implements AutoCloseable {
    /** Outside the Java heap. DuckDB spills beside the file when it needs more. */
    private static final String MEMORY_LIMIT = "768MB";

    /** Each needs memory of its own, so the limit holds only with few. An append is quickest with one, which never spins. */
    private static final int MERGING_THREADS = 2;

    /** The format of new files. DuckDB's default is its newest, which the 1.x in most users' tools cannot open. */
    private static final String STORAGE_VERSION = "v1.0.0";

    private final Path file;
    private final DuckDBConnection connection;
    private final boolean upserts;
    private final Map<Class<?>, TableWriter> writers = new LinkedHashMap<>();
    private boolean inTransaction;

    private DuckDbSink(Path file, DuckDBConnection connection, boolean upserts) {
        this.upserts = upserts;
        this.file = file;
        this.connection = connection;
    }

    /**
     * Unpacks and loads DuckDB's library now. A JVM tries that only once, so a service that first tried it on a full
     * disk could never store a row.
     */
    public static void loadLibrary() {
        try {
            connect("", new Properties()).close();
        } catch (SQLException e) {
            throw new RunFailedException("DuckDB does not start: " + e.getMessage(), e);
        }
    }

    /** Opens or creates the file, with these tables. */
    public static DuckDbSink open(Path file, List<Table> tables) {
        return open(file, tables, true);
    }

    /**
     * With a job's tables, for a caller that itself makes sure that no key comes twice. Rows are only appended, in one
     * transaction up to each flush, so DuckDB compresses and writes each just once however large the table is.
     */
    public static DuckDbSink appending(Path file) {
        return open(file, Table.ALL, false);
    }

    private static DuckDbSink open(Path file, List<Table> tables, boolean upserts) {
        try {
            DuckDbSink sink = new DuckDbSink(file, connect(file, upserts ? MERGING_THREADS : 1), upserts);
            try {
                sink.execute("BEGIN");
                for (Table table : tables) {
                    sink.writers.put(table.topic().codec().type(), new TableWriter(sink.connection, table, upserts));
                }
                sink.execute("COMMIT");
            } catch (SQLException e) {
                sink.connection.close();
                throw e;
            }
            return sink;
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    /**
     * Current prices have no table, since {@code price_changes} holds their history. A correction is also its outcome's
     * next revision. Each of its two writes can be repeated, so adding it again mends a crash between them.
     */
    public void add(Row row) {
        if (row instanceof Correction correction) {
            write(correction.outcome());
        }
        if (!(row instanceof CurrentPrice)) {
            write(row);
        }
    }

    public void add(Reject reject) {
        write(reject);
    }

    /** Commits every row added so far. */
    public void flush() {
        try {
            for (TableWriter writer : writers.values()) {
                writer.merge();
            }
            if (inTransaction) {
                execute("COMMIT");
                inTransaction = false;
            }
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    /** Commits every row and moves it from DuckDB's write-ahead log into the file, which can then be moved alone. */
    public void checkpoint() {
        flush();
        try {
            execute("CHECKPOINT");
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    /** Rows added since the last flush may be dropped. */
    @Override
    public void close() {
        try (connection) {
            for (TableWriter writer : writers.values()) {
                writer.close();
            }
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    private void write(Object row) {
        try {
            if (!upserts && !inTransaction) {
                execute("BEGIN");
                inTransaction = true;
            }
            requireNonNull(writers.get(row.getClass())).add(row);
        } catch (SQLException e) {
            throw failure(file, e);
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    static DuckDBConnection connect(Path file, int threads) throws SQLException {
        String path = file.toAbsolutePath().toString();
        // The driver would read what follows these as settings.
        if (path.contains(";") || path.contains("?")) {
            throw new BadInputException(
                    "DuckDB cannot open " + path + ", because of the ; or ? in it. Choose another folder.");
        }
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("memory_limit", MEMORY_LIMIT);
        settings.setProperty("storage_compatibility_version", STORAGE_VERSION);
        settings.setProperty("threads", Integer.toString(threads));
        return connect(path, settings);
    }

    /** An empty path is a database in memory. */
    private static DuckDBConnection connect(String path, Properties settings) throws SQLException {
        try {
            Connection connection = requireNonNull(new DuckDBDriver().connect("jdbc:duckdb:" + path, settings));
            UnpackedLibrary.unlink();
            return (DuckDBConnection) connection;
        } catch (LinkageError e) {
            throw new RunFailedException(
                    "DuckDB's native library does not load on this machine (" + e
                            + "). Check that the temporary folder has room, and that programs may run from it. A job can do without, by --summary-only.",
                    e);
        }
    }

    static RunFailedException failure(Path file, SQLException cause) {
        String remedy = String.valueOf(cause.getMessage()).contains("Corrupt database file")
                ? "A write was torn, as by a power cut. Stop evac, and restore the file or move it away with its .wal: a new one gets the rows that Kafka still has."
                : "Check that its disk has room and that no other program has it open.";
        return new RunFailedException("Cannot write " + file + ": " + cause.getMessage() + ". " + remedy, cause);
    }
}
