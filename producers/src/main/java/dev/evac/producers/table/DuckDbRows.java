package dev.evac.producers.table;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** Streams rows through an in-memory DuckDB that may fetch and install nothing. */
final class DuckDbRows {
    private DuckDbRows() {}

    static Connection connect() throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        settings.setProperty("jdbc_stream_results", "true");
        settings.setProperty("memory_limit", "512MB");
        settings.setProperty("temp_directory", "");
        return DriverManager.getConnection("jdbc:duckdb:", settings);
    }

    /** The header is line 0. {@code name} is the file's, for messages. */
    static void read(String name, ResultSet rows, RowSource.Visitor visitor) throws SQLException {
        int columns = rows.getMetaData().getColumnCount();
        InputLimits.checkColumns(name, columns);
        List<String> header = new ArrayList<>();
        for (int column = 1; column <= columns; column++) {
            header.add(rows.getMetaData().getColumnLabel(column));
        }
        boolean more = visitor.visit(new InputRow(0, header));
        for (long line = 1; more && rows.next(); line++) {
            List<String> cells = new ArrayList<>(columns);
            for (int column = 1; column <= columns; column++) {
                cells.add(Objects.requireNonNullElse(rows.getString(column), ""));
            }
            more = visitor.visit(new InputRow(line, cells));
        }
    }
}
