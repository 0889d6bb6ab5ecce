package dev.evac.sink.duckdb;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table of what a study worked out from its runs. It has no topic, and is added to a job's finished file.
 *
 * @param columns as SQL, such as "name TEXT"
 * @param rows of numbers, strings, {@link OffsetDateTime}s and nulls
 */
public record StudyTable(String name, List<String> columns, List<List<@Nullable Object>> rows) {
    public static void store(Path file, List<StudyTable> tables) {
        try (Connection connection = DuckDbSink.connect(file, 1)) {
            connection.setAutoCommit(false);
            for (StudyTable table : tables) {
                table.writeTo(connection);
            }
            connection.commit();
        } catch (SQLException e) {
            throw DuckDbSink.failure(file, e);
        }
    }

    private void writeTo(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE OR REPLACE TABLE " + name + " (" + String.join(", ", columns) + ")");
        }
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO " + name + " VALUES ("
                + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")")) {
            for (List<@Nullable Object> row : rows) {
                for (int column = 0; column < row.size(); column++) {
                    insert.setObject(column + 1, row.get(column));
                }
                insert.execute();
            }
        }
    }
}
