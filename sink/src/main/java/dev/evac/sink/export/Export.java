package dev.evac.sink.export;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.schemas.avro.SchemaNames;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes each table of a results file to a file of its own. */
public final class Export {
    /** What to write. */
    public enum Format {
        CSV,
        PARQUET
    }

    private record Column(String name, String type) {}

    private Export() {}

    /** Returns the files that it wrote into {@code folder}. It replaces earlier exports, and no other file. */
    public static List<Path> run(Path database, Path folder, Format format) {
        if (!Files.isRegularFile(database)) {
            throw new BadInputException(
                    database + ": there is no such file. Name the folder that simulate or replay printed.");
        }
        if (!DatabaseFiles.isDuckDb(database)) {
            throw new BadInputException(database + " is not a results file. Name a results.duckdb, or its folder.");
        }
        try (Connection connection = DatabaseFiles.openToRead(database);
                Statement statement = connection.createStatement()) {
            Map<String, List<Column>> tables = columns(statement);
            if (!tables.containsKey("outcomes")) {
                throw new BadInputException(database + " holds no results of evac. Name a results.duckdb.");
            }
            Map<String, Path> files = new TreeMap<>();
            for (Map.Entry<String, List<Column>> table : tables.entrySet()) {
                Path file = folder.resolve(table.getKey() + "." + SchemaNames.symbol(format));
                if (Files.isRegularFile(file)
                        && !EarlierExport.isAt(
                                file, format, table.getValue().get(0).name(), connection)) {
                    throw new BadInputException(
                            file
                                    + " is not an earlier export, and would be overwritten. Move it, or name another folder with --out.");
                }
                files.put(table.getKey(), file);
            }
            Files.createDirectories(folder);
            for (Map.Entry<String, Path> file : files.entrySet()) {
                statement.execute(
                        copy(file.getKey(), requireNonNull(tables.get(file.getKey())), file.getValue(), format));
            }
            return List.copyOf(files.values());
        } catch (SQLException | IOException e) {
            throw new BadInputException(
                    database + " cannot be exported to " + folder + ": "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + ". Close any program that has it open, and check that the folder can be written.",
                    e);
        }
    }

    private static Map<String, List<Column>> columns(Statement statement) throws SQLException {
        Map<String, List<Column>> tables = new TreeMap<>();
        // A table that the user has added may have any name, and a file's name must not.
        try (ResultSet columns = statement.executeQuery(
                "SELECT table_name, column_name, data_type FROM information_schema.columns"
                        + " WHERE table_schema = 'main' AND regexp_full_match(table_name, '\\w+') ORDER BY table_name, ordinal_position")) {
            while (columns.next()) {

                tables.computeIfAbsent(columns.getString(1), table -> new ArrayList<>())
                        .add(new Column(columns.getString(2), columns.getString(3)));
            }
        }
        return tables;
    }

    private static String copy(String table, List<Column> columns, Path file, Format format) {
        StringJoiner selected = new StringJoiner(", ");
        for (Column column : columns) {
            String name = quoted(column.name());
            selected.add(format == Format.CSV ? forSpreadsheets(name, column.type()) + " AS " + name : name);
        }
        return "COPY (SELECT " + selected + " FROM " + quoted(table) + ") TO '"
                + file.toAbsolutePath().toString().replace("'", "''") + "' (FORMAT " + format + ")";
    }

    /** Times are ISO 8601 in UTC, and text that a spreadsheet would run as a formula gets an apostrophe in front. */
    private static String forSpreadsheets(String column, String type) {
        if (type.equals("VARCHAR")) {
            return "CASE WHEN regexp_matches(" + column + ", '^(\\s*[=+@-]|[\\t\\r])') THEN '''' || " + column
                    + " ELSE " + column + " END";
        }
        return type.startsWith("TIMESTAMP")
                ? "strftime(epoch_ms(epoch_ms(" + column + ")), '%Y-%m-%dT%H:%M:%S.%gZ')"
                : column;
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
