package dev.evac.producers.table;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A Parquet file, as DuckDB reads it. */
final class ParquetSource implements RowSource {
    private final FileContent content;

    ParquetSource(FileContent content) {
        this.content = content;
    }

    @Override
    public String description() {
        return "Parquet";
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public void scan(Visitor visitor) throws IOException {
        content.asFile(file -> {
            try (Connection connection = DuckDbRows.connect();
                    PreparedStatement query = connection.prepareStatement(
                            "SELECT CAST(COLUMNS(*) AS VARCHAR) FROM read_parquet(?, hive_partitioning = false)")) {
                // DuckDB takes a path as a pattern, in which brackets make a character stand for itself.
                query.setString(1, file.toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]"));
                try (ResultSet rows = query.executeQuery()) {
                    DuckDbRows.read(content.name(), rows, visitor);
                }
            } catch (SQLException e) {
                throw new IOException(e);
            }
        });
    }
}
