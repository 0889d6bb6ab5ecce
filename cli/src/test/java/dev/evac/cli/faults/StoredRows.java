package dev.evac.cli.faults;

import dev.evac.model.digest.Digest;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Decision;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import java.lang.reflect.RecordComponent;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a database's rows back into records. */
final class StoredRows {
    private static final Map<String, Class<? extends Row>> TABLES = Map.of(
            "decisions", Decision.class,
            "outcomes", Outcome.class,
            "station_windows", StationWindow.class,
            "connection_windows", ConnectionWindow.class);

    private StoredRows() {}

    /** Takes in every field of the rows of these tables. The released digest leaves out bills and load. */
    static Consumer<Row> wholeInto(Digest digest) {
        return row -> {
            if (TABLES.containsValue(row.getClass())) {
                digest.add(1, row.hashCode());
            }
        };
    }

    static void read(Connection connection, Consumer<Row> out) throws SQLException, ReflectiveOperationException {
        // PostgreSQL's driver otherwise fetches a whole table at once.
        connection.setAutoCommit(false);
        for (Map.Entry<String, Class<? extends Row>> table : TABLES.entrySet()) {
            read(connection, table.getKey(), table.getValue(), out);
        }
    }

    static long count(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery(TABLES.keySet().stream()
                        .collect(Collectors.joining(
                                ") + (SELECT count(*) FROM ", "SELECT (SELECT count(*) FROM ", ")")))) {
            count.next();
            return count.getLong(1);
        }
    }

    private static void read(Connection connection, String table, Class<? extends Row> type, Consumer<Row> out)
            throws SQLException, ReflectiveOperationException {
        Class<?>[] types = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        var constructor = type.getConstructor(types);
        try (Statement statement = connection.createStatement();
                ResultSet rows = select(statement, table, type)) {
            Object[] values = new Object[types.length];
            while (rows.next()) {
                for (int column = 0; column < types.length; column++) {
                    Object value = rows.getObject(column + 1);
                    values[column] = fieldOf(value, types[column]);
                }
                out.accept(constructor.newInstance(values));
            }
        }
    }

    private static ResultSet select(Statement statement, String table, Class<?> type) throws SQLException {
        statement.setFetchSize(10_000);
        String columns = Stream.of(type.getRecordComponents())
                .map(field -> field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return statement.executeQuery("SELECT " + columns + " FROM " + table);
    }

    private static Object fieldOf(Object value, Class<?> type) {
        if (value instanceof OffsetDateTime time) {
            return time.toInstant().toEpochMilli();
        }
        if (value instanceof Timestamp time) {
            return time.getTime();
        }
        return value != null && type.isEnum() ? constant(type, value.toString()) : value;
    }

    private static Object constant(Class<?> type, String symbol) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.toString().equalsIgnoreCase(symbol))
                .findFirst()
                .orElseThrow();
    }
}
