package dev.evac.cli.production;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Queries whose results can be compared between DuckDB and PostgreSQL. */
final class Sql {
    private Sql() {}

    /** Every number that is not whole is a double, every time is an instant, and bytes are hex. */
    static List<Map<String, Object>> rows(Connection connection, String sql) throws SQLException {
        List<Map<String, Object>> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            while (result.next()) {
                Map<String, Object> row = new LinkedHashMap<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.put(result.getMetaData().getColumnLabel(column), cell(result, column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    static double number(Connection connection, String sql) throws SQLException {
        return ((Number) rows(connection, sql).get(0).values().iterator().next()).doubleValue();
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The shipped files in Flyway's order: by version, and then the routines. */
    static List<Path> migrations() throws IOException {
        try (Stream<Path> files = Files.list(Installation.ROOT.resolve("sink/postgres/migrations"))) {
            return files.sorted(Comparator.comparing(file -> {
                        String version = file.getFileName().toString().replaceAll("^[VR]|__.*", "");
                        return version.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(version);
                    }))
                    .toList();
        }
    }

    private static Object cell(ResultSet result, int column) throws SQLException {
        Object value = result.getObject(column);
        if (value == null) {
            return null;
        }
        return switch (result.getMetaData().getColumnType(column)) {
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
                result.getObject(column, OffsetDateTime.class).toInstant();
            case Types.BINARY, Types.BLOB -> HexFormat.of().formatHex(result.getBytes(column));
            case Types.NUMERIC -> result.getDouble(column);
            default -> value;
        };
    }
}
