package dev.evac.producers.table;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A table of a live service's data folder, with the columns of an export that a study needs. */
public final class DataFolderTable implements RowSource {
    private static final String FILE = "evac.duckdb";
    private static final String LOCK = "evac.lock";
    private static final Duration TIME_FOR_A_WRITE = Duration.ofSeconds(15);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(100);

    /** A pattern, since older releases lack some of these. A moment's own text would have this machine's offset. */
    private static final String OUTCOMES = """
            CAST(COLUMNS('^(run|try_number|result|station|charger|kwh|inferred|inferred_because|tariff)$') AS VARCHAR),
            strftime(epoch_ms(epoch_ms(arrived_at)), '%Y-%m-%dT%H:%M:%S.%gZ') AS arrived_at,
            strftime(epoch_ms(epoch_ms(left_at)), '%Y-%m-%dT%H:%M:%S.%gZ') AS left_at""";

    /** The table does not say whether a price is money, an index or that of a session, so it is left out. */
    private static final String STATIONS = """
            CAST(COLUMNS('^(run|station|name|listed_at|lat|lon|speed_class|access|places|kw|target|connection)$') AS VARCHAR)""";

    private final Path file;
    private final String table;
    private final String columns;

    private DataFolderTable(Path folder, String table, String columns) {
        this.file = folder.resolve(FILE);
        this.table = table;
        this.columns = columns;
    }

    /** The service's bills, of which there is at least one. */
    public static InputTable outcomes(Path folder) {
        String name = CellText.oneLine(folder.toString());
        if (!Files.isRegularFile(folder.resolve(FILE))) {
            throw new BadInputException(name
                    + (Files.exists(folder.resolve(LOCK))
                            ? " has no " + FILE
                                    + " yet. Wait for a session to end, or name the data folder of a copy with the role sink."
                            : " is a folder with no " + FILE
                                    + ", so it is no data folder of evac serve. Name that, or the files in this one."));
        }
        InputTable outcomes = InputTable.of(name, new DataFolderTable(folder, "outcomes", OUTCOMES));
        if (outcomes.sample().isEmpty()) {
            throw new BadInputException(name
                    + " has no session yet. A session is stored some seconds after its end, so try again after one.");
        }
        return outcomes;
    }

    /** Every station that the service has had, as it was last listed. */
    public static InputTable stations(Path folder) {
        return InputTable.of(CellText.oneLine(folder.toString()), new DataFolderTable(folder, "stations", STATIONS));
    }

    @Override
    public String description() {
        return "the table " + table + " of a data folder";
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public void scan(Visitor visitor) {
        String name = CellText.oneLine(file.toString());
        try (Connection connection = DuckDbRows.connect()) {
            attach(connection);
            try (Statement query = connection.createStatement();
                    ResultSet rows = query.executeQuery("SELECT " + columns + " FROM live." + table)) {
                DuckDbRows.read(name, rows, visitor);
            }
        } catch (SQLException e) {
            throw new BadInputException(
                    name
                            + (isLocked(e)
                                    ? " stays locked. Close the program that has it open for writing."
                                    : " cannot be read as a service's results ("
                                            + CellText.clean(String.valueOf(e.getMessage())
                                                    .lines()
                                                    .findFirst()
                                                    .orElse(""))
                                            + "). Check the file and its permissions."),
                    e);
        }
    }

    /** A running service locks the file while it writes. */
    private void attach(Connection connection) throws SQLException {
        String path = file.toAbsolutePath().toString().replace("'", "''");
        long deadline = System.nanoTime() + TIME_FOR_A_WRITE.toNanos();
        while (true) {
            try (Statement statement = connection.createStatement()) {
                statement.execute("ATTACH '" + path + "' AS live (TYPE duckdb, READ_ONLY)");
                return;
            } catch (SQLException e) {
                if (!isLocked(e)
                        || System.nanoTime() - deadline > 0
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
            }
        }
    }

    private static boolean isLocked(SQLException failure) {
        return String.valueOf(failure.getMessage()).contains("Could not set lock");
    }
}
