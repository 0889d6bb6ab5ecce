package dev.evac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs the command in this JVM, and keeps what it printed. */
public record Evac(int exit, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("evac.root"));
    public static final Path SESSIONS = ROOT.resolve("examples/sessions.csv");
    public static final Path STATIONS = ROOT.resolve("examples/stations.csv");

    /** Each argument that is a string is split at its spaces; a path is one argument. */
    public static Evac run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments)
                .flatMap(argument -> argument instanceof String text
                        ? Stream.of(text.split(" ", -1))
                        : Stream.of(argument.toString()))
                .toArray(String[]::new);
        return new Evac(Main.run(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    /** The JSON document of a command that must succeed. */
    public static JsonNode json(Object... arguments) {
        Evac done = run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray());
        assertThat(done.exit()).as(done.err()).isZero();
        try {
            return new ObjectMapper().readTree(done.out());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first row of a query on a results folder, as numbers. */
    public static List<Double> query(Path results, String sql) throws SQLException {
        List<List<String>> rows = rows(results, sql);
        assertThat(rows).as(sql).isNotEmpty();
        return rows.get(0).stream().map(Double::valueOf).toList();
    }

    /** Every row, as text, with 0 for a null. */
    public static List<List<String>> rows(Path results, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + results.resolve("results.duckdb"));
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            List<List<String>> rows = new ArrayList<>();
            while (row.next()) {
                List<String> values = new ArrayList<>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    values.add(Objects.requireNonNullElse(row.getString(column), "0"));
                }
                rows.add(values);
            }
            return rows;
        }
    }

    /** The first element of an array that has this value in a field. */
    public static JsonNode find(JsonNode array, String field, String value) {
        return array.valueStream()
                .filter(node -> node.path(field).asText().equals(value))
                .findFirst()
                .orElseThrow();
    }
}
