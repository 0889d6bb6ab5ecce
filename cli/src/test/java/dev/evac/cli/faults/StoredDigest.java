package dev.evac.cli.faults;

import dev.evac.model.digest.Digest;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a database's rows back into records, and takes their digest. */
final class StoredDigest {
    private StoredDigest() {}

    static Digest of(Connection connection) throws SQLException, ReflectiveOperationException {
        Digest digest = new Digest();
        // PostgreSQL's driver otherwise fetches a whole table at once.
        connection.setAutoCommit(false);
        add(connection, "decisions", Decision.class, digest);
        add(connection, "outcomes", Outcome.class, digest);
        add(connection, "station_windows", StationWindow.class, digest);
        return digest;
    }

    static long count(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery(
                        "SELECT (SELECT count(*) FROM decisions) + (SELECT count(*) FROM outcomes) + (SELECT count(*) FROM station_windows)")) {
            count.next();
            return count.getLong(1);
        }
    }

    private static void add(Connection connection, String table, Class<? extends Row> type, Digest digest)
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
                digest.add(constructor.newInstance(values));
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
