package dev.evac.sink.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.regex.Pattern;

/**
 * Tells an earlier export of a table from a user's file of the same name, such as the list stations.csv. Only the first
 * column is compared, since tables grow from release to release.
 */
final class EarlierExport {

    private EarlierExport() {}

    static boolean isAt(Path file, Export.Format format, String firstColumn, Connection duckDb) throws IOException {
        if (Files.size(file) == 0) {
            return true;
        }
        return format == Export.Format.CSV
                ? csvStartsWith(file, firstColumn)
                : parquetStartsWith(file, firstColumn, duckDb);
    }

    private static boolean csvStartsWith(Path file, String column) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(4096), StandardCharsets.UTF_8);
            return Pattern.compile("\"?" + Pattern.quote(column.replace("\"", "\"\"")) + "\"?[,\\n]")
                    .matcher(start)
                    .lookingAt();
        }
    }

    private static boolean parquetStartsWith(Path file, String column, Connection duckDb) {
        try (PreparedStatement query = duckDb.prepareStatement("FROM read_parquet(?) LIMIT 0")) {
            // DuckDB takes a path as a pattern, in which brackets make a character stand for itself.
            query.setString(1, file.toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]"));
            try (ResultSet none = query.executeQuery()) {
                return none.getMetaData().getColumnLabel(1).equals(column);
            }
        } catch (SQLException notParquet) {
            return false;
        }
    }
}
