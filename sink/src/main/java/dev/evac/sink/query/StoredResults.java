package dev.evac.sink.query;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Row;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.topic.Namespace;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The stored rows of a live service, whichever release wrote them. All reads see one snapshot, and rows are streamed, so
 * a table may be larger than memory. One thread reads one table at a time.
 *
 * <p>A service cannot write to a DuckDB file that is open here, and its rows wait in Kafka. So close this before any
 * long work.
 */
public final class StoredResults implements AutoCloseable {
    private static final int ROWS_PER_FETCH = 10_000;
    private static final int LOGIN_SECONDS = 6;

    private final Connection connection;
    private final SqlDialect dialect;
    private final String place;

    private StoredResults(Connection connection, SqlDialect dialect, String place) {
        this.connection = connection;
        this.dialect = dialect;
        this.place = place;
    }

    /** Opens a DuckDB file, and waits for a service that is writing to it. */
    public static StoredResults open(Path file) {
        try {
            return new StoredResults(DatabaseFiles.openToRead(file), SqlDialect.DUCKDB, file.toString());
        } catch (SQLException e) {
            throw failure(SqlDialect.DUCKDB, file.toString(), e);
        }
    }

    /** Opens the database that {@code evac connect} fills. A role that can only read is enough. */
    public static StoredResults open(DatabaseLogin login) {
        Properties settings = new Properties();
        settings.setProperty("user", login.user());
        if (!login.password().isEmpty()) {
            settings.setProperty("password", login.password());
        }
        settings.setProperty("loginTimeout", Integer.toString(LOGIN_SECONDS));
        settings.setProperty("ApplicationName", "evac");
        String place = "PostgreSQL at " + login.url() + " as " + login.user();
        try {
            return new StoredResults(DriverManager.getConnection(login.url(), settings), SqlDialect.POSTGRESQL, place)
                    .inOneSnapshot();
        } catch (SQLException e) {
            throw failure(SqlDialect.POSTGRESQL, place, e);
        }
    }

    /** Whether the table of these rows exists. */
    public boolean hasTable(Class<? extends Row> type) {
        try {
            return !presentColumns(tableOf(type)).isEmpty();
        } catch (SQLException e) {
            throw failure(dialect, place, e);
        }
    }

    /** Holds the earliest and the latest time in a column, or nothing if the live run has no rows there. */
    public LongSummaryStatistics firstAndLast(Class<? extends Row> type, String timeColumn) {
        LongSummaryStatistics times = new LongSummaryStatistics();
        if (!hasTable(type)) {
            return times;
        }
        String sql = "SELECT min(%1$s), max(%1$s) FROM %2$s WHERE run = '%3$s' HAVING count(*) > 0"
                .formatted(timeColumn, tableOf(type).name(), Namespace.LIVE_RUN);
        try (PreparedStatement query = connection.prepareStatement(sql);
                ResultSet row = query.executeQuery()) {
            if (row.next()) {
                times.accept(row.getObject(1, OffsetDateTime.class).toInstant().toEpochMilli());
                times.accept(row.getObject(2, OffsetDateTime.class).toInstant().toEpochMilli());
            }
            return times;
        } catch (SQLException e) {
            throw failure(dialect, place, e);
        }
    }

    /** As the other, for all rows. */
    public <T extends Row> void each(Class<T> type, String orderBy, Consumer<? super T> rows) {
        each(type, RowFilter.ALL, orderBy, rows);
    }

    /**
     * Hands on the live run's rows. A table that an earlier release lacked has no rows, and
     * a column that it lacked has its default.
     *
     * @param type the record of one of {@link Table#LIVE}
     * @param orderBy columns, as in SQL. Ids sort by their bytes in both databases.
     */
    public <T extends Row> void each(Class<T> type, RowFilter filter, String orderBy, Consumer<? super T> rows) {
        Table table = tableOf(type);
        try {
            Set<String> present = presentColumns(table);
            if (present.isEmpty()) {
                return;
            }
            ResultDecoder decoder = new ResultDecoder(table.topic().codec());
            try (PreparedStatement query = connection.prepareStatement(select(table, present, filter, orderBy))) {
                query.setFetchSize(ROWS_PER_FETCH);
                bind(query, filter);
                try (ResultSet row = query.executeQuery()) {
                    while (row.next()) {
                        rows.accept(type.cast(decoder.decode(row)));
                    }
                }
            }
        } catch (SQLException e) {
            throw failure(dialect, place, e);
        } catch (IOException | UnreadableException e) {
            throw new RunFailedException(
                    "Cannot read a row of " + table.name() + " in " + place + ": " + e.getMessage()
                            + ". If a later release wrote it, use that one; if it was edited by hand, undo that.",
                    e);
        }
    }

    /** Counts the live run's rejects, and those that name no run. */
    public Map<String, Long> rejectsByReason(RowFilter filter) {
        String sql = "SELECT reason, count(*) FROM rejects WHERE (run = '%s' OR run IS NULL) AND (%s) GROUP BY reason"
                .formatted(Namespace.LIVE_RUN, filter.condition());
        Map<String, Long> counts = new TreeMap<>();
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            bind(query, filter);
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    counts.put(row.getString(1), row.getLong(2));
                }
            }
        } catch (SQLException e) {
            throw failure(dialect, place, e);
        }
        return Collections.unmodifiableMap(counts);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(dialect, place, e);
        }
    }

    /** The driver also streams only within a transaction. */
    private StoredResults inOneSnapshot() throws SQLException {
        try {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            return this;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private String select(Table table, Set<String> present, RowFilter filter, String orderBy) {
        String absent = table.columns().stream()
                .filter(column -> !present.contains(column.name()))
                .map(column -> ", CAST(" + column.absent() + " AS " + column.type() + ") AS " + column.name())
                .collect(Collectors.joining());
        return "SELECT %s FROM (SELECT *%s FROM %s) AS whole WHERE run = '%s' AND (%s) ORDER BY %s"
                .formatted(
                        table.columns().stream().map(dialect::select).collect(Collectors.joining(", ")),
                        absent,
                        table.name(),
                        Namespace.LIVE_RUN,
                        filter.condition(),
                        orderBy);
    }

    private Set<String> presentColumns(Table table) throws SQLException {
        Set<String> names = new HashSet<>();
        try (PreparedStatement query = connection.prepareStatement(dialect.columnsOfTable())) {
            query.setString(1, table.name());
            try (ResultSet columns = query.executeQuery()) {
                while (columns.next()) {
                    names.add(columns.getString(1));
                }
            }
        }
        return names;
    }

    private static void bind(PreparedStatement query, RowFilter filter) throws SQLException {
        for (int index = 0; index < filter.values().size(); index++) {
            query.setObject(index + 1, filter.values().get(index));
        }
    }

    private static Table tableOf(Class<?> type) {
        return Table.LIVE.stream()
                .filter(table -> table.topic().codec().type() == type)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(type.getSimpleName() + " has no table."));
    }

    private static RunFailedException failure(SqlDialect dialect, String place, SQLException cause) {
        String remedy = dialect == SqlDialect.DUCKDB
                ? "Close any program that has it open, and check that `evac serve` wrote it."
                : switch (String.valueOf(cause.getSQLState())) {
                    case "28P01", "28000", "08004" ->
                        "Check --jdbc-user, and the password in " + DatabaseLogin.PASSWORD_VARIABLE + ".";
                    case "42501" -> "Connect as a user who may read evac's tables.";
                    case "57014" -> "Connect as a user with a longer statement_timeout.";
                    default ->
                        "Check that the server is running, and that the URL is its jdbc:postgresql://HOST:PORT/DATABASE.";
                };
        String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new RunFailedException(
                "Cannot read " + place + ": " + reason.replaceFirst("\\.$", "") + ". " + remedy, cause);
    }
}
