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
import java.time.OffsetDateTime;
import java.util.stream.Stream;

/** Reads a database's rows back into records, and takes their digest. */
final class StoredDigest {
    private StoredDigest() {}

    static Digest of(Connection connection) throws SQLException, ReflectiveOperationException {
        Digest digest = new Digest();
        add(connection, "decisions", Decision.class, digest);
        add(connection, "outcomes", Outcome.class, digest);
        add(connection, "station_windows", StationWindow.class, digest);
        return digest;
    }

    private static void add(Connection connection, String table, Class<? extends Row> type, Digest digest)
            throws SQLException, ReflectiveOperationException {
        Class<?>[] types = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        var constructor = type.getConstructor(types);
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT * FROM " + table)) {
            Object[] values = new Object[types.length];
            while (rows.next()) {
                for (int column = 0; column < types.length; column++) {
                    Object value = rows.getObject(column + 1);
                    values[column] = value instanceof OffsetDateTime time
                            ? time.toInstant().toEpochMilli()
                            : value != null && types[column].isEnum()
                                    ? constant(types[column], value.toString())
                                    : value;
                }
                digest.add(constructor.newInstance(values));
            }
        }
    }

    private static Object constant(Class<?> type, String symbol) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.toString().equalsIgnoreCase(symbol))
                .findFirst()
                .orElseThrow();
    }
}
