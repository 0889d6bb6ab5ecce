package dev.evac.sink.duckdb;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;

/** Finds and opens the DuckDB file of a job's results folder, or of a live service's data folder. */
public final class DatabaseFiles {
    public static final String RESULTS = "results.duckdb";
    public static final String LIVE = "evac.duckdb";

    /** An empty file beside {@link #LIVE}, which says that its sessions were played from a log. */
    public static final String PLAYED = "played";

    /** Another, which is there until the play has stored its last row. */
    public static final String UNFINISHED = "unfinished";

    private static final Duration TIME_FOR_A_WRITE = Duration.ofSeconds(15);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(100);

    private DatabaseFiles() {}

    /** A service locks the file while it writes, so this waits for that to end. */
    public static Connection openToRead(Path file) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("duckdb.read_only", "true");
        settings.setProperty("autoinstall_known_extensions", "false");
        // The driver would otherwise hold a whole result in memory. A connection then has one open result at a time.
        settings.setProperty("jdbc_stream_results", "true");
        long deadline = System.nanoTime() + TIME_FOR_A_WRITE.toNanos();
        while (true) {
            try {
                return DriverManager.getConnection("jdbc:duckdb:" + file.toAbsolutePath(), settings);
            } catch (SQLException e) {
                if (!String.valueOf(e.getMessage()).contains("Could not set lock")
                        || System.nanoTime() - deadline > 0
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            }
        }
    }

    /** DuckDB's files have its mark after an eight-byte checksum. The driver would open a CSV file as a database too. */
    public static boolean isDuckDb(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(12), StandardCharsets.ISO_8859_1).startsWith("DUCK", 8);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** The file in a folder of either kind. Any other path is taken for the file itself. */
    public static Path in(Path folder) {
        if (!Files.isDirectory(folder)) {
            return folder;
        }
        return folder.resolve(Files.exists(folder.resolve(LIVE)) ? LIVE : RESULTS);
    }
}
