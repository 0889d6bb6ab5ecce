package dev.evac.sink.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.Breach;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Reject;
import dev.evac.sink.export.Export;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuckDbSinkTest {
    private static final long TIME = Instant.parse("2018-03-25T01:30:00.123Z").toEpochMilli();

    @TempDir
    Path folder;

    @Test
    void valuesKeepTheirTypesAndTextStaysText() throws SQLException {
        String driver = "Zoë'); DROP TABLE outcomes; --";

        store(sink -> sink.add(outcome(driver, 4.5)));

        assertThat(
                        query(
                                "SELECT driver, epoch_ms(arrived_at), typeof(arrived_at), result, routed, kwh, price FROM outcomes"))
                .containsExactly(driver + "|" + TIME + "|TIMESTAMP WITH TIME ZONE|served|true|null|4.5");
    }

    @Test
    void theLastRowWithAKeyWinsWithinABatchAcrossBatchesAndAfterReopening() throws SQLException {
        store(sink -> {
            Stream.of("a", "b", "c", "d").forEach(driver -> sink.add(outcome(driver, 1)));
            sink.add(outcome("a", 2));
            sink.flush();
            sink.add(outcome("b", 3));
        });
        store(sink -> sink.add(outcome("c", 4)));

        assertThat(query("SELECT driver, price FROM outcomes ORDER BY driver"))
                .containsExactly("a|2.0", "b|3.0", "c|4.0", "d|1.0");
    }

    /** A digit is a revision, and a space ends a batch. */
    @ParameterizedTest
    @ValueSource(strings = {"012", "210", "0 1 2", "2 1 0", "1 20", "012 0", "012 01"})
    void theHighestRevisionWinsInAnyOrderAndEveryCorrectionIsKeptOnce(String arrivals) throws SQLException {
        for (String batch : arrivals.split(" ", -1)) {
            store(Table.LIVE, sink -> batch.chars().forEach(digit -> sink.add(revision(digit - '0'))));
        }

        assertThat(query("SELECT revision, station, epoch_ms(arrived_at), paid FROM outcomes"))
                .containsExactly("2|s2|" + (TIME - 2 * Times.HOUR) + "|20.0");
        assertThat(query("SELECT revision, paid FROM corrections ORDER BY revision"))
                .containsExactly("1|10.0", "2|20.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"outcomes", "corrections"})
    void aCorrectionThatReachedOnlyOneTableIsWholeWhenItIsReadAgain(String missed) throws SQLException {
        store(Table.LIVE, sink -> sink.add(revision(1)));
        query("DELETE FROM " + missed + " RETURNING 1");

        store(Table.LIVE, sink -> sink.add(revision(1)));

        assertThat(query("SELECT revision FROM outcomes UNION ALL SELECT revision FROM corrections"))
                .containsExactly("1", "1");
    }

    @Test
    void aFileWithNoBreachesGainsTheirTableAndABreachsEndReplacesItsStart() throws SQLException, IOException {
        store(sink -> sink.add(outcome("a", 1)));

        for (Long end : Arrays.asList(null, TIME + 4000)) {
            store(
                    Table.LIVE,
                    sink -> sink.add(new Breach(
                            "live",
                            "feeder f",
                            SupplyLevel.FEEDER,
                            "f",
                            TIME,
                            end,
                            40.0,
                            null,
                            44,
                            64,
                            "charger",
                            true)));
        }

        assertThat(query("SELECT level, name, epoch_ms(ended_at) - epoch_ms(started_at) FROM breaches"))
                .containsExactly("feeder|f|4000");
        Export.run(folder.resolve("results.duckdb"), folder, Export.Format.CSV);
        assertThat(Files.readAllLines(folder.resolve("breaches.csv"))).hasSize(2);
    }

    @Test
    void aFileFromBeforeRevisionsGainsTheirColumnsInOrderAndItsBillsCanBeCorrected() throws SQLException {
        store(sink -> Stream.of("a", "b").forEach(driver -> sink.add(outcome(driver, 1))));
        for (String column : query("SELECT column_name FROM duckdb_columns() WHERE table_name = 'outcomes'").stream()
                .dropWhile(name -> !name.equals("currency"))
                .toList()) {
            query("ALTER TABLE outcomes DROP " + column + "; SELECT 1");
        }

        store(Table.LIVE, sink -> sink.add(revision(1)));
        store(Table.LIVE, sink -> {});

        assertThat(query("SELECT driver, revision, currency, unit FROM outcomes ORDER BY driver"))
                .containsExactly("a|1|GBP|kwh", "b|0|null|null");
        assertThat(query("FROM corrections EXCEPT FROM outcomes")).isEmpty();
    }

    /** A 0 is a session that release 0.2.0 billed, a 1 a later one with its id, and a space ends a batch. */
    @ParameterizedTest
    @ValueSource(strings = {"0 1", "01", "1 0", "0 1 0 1", "0 1 01"})
    void aSessionFromBeforeTheUpgradeOutlastsOneThatReusesItsId(String arrivals) throws SQLException {
        Outcome older = new Outcome(
                "run",
                "zone",
                "a",
                1,
                0,
                "s",
                Result.SERVED,
                false,
                true,
                0,
                0,
                1,
                1,
                7,
                0,
                null,
                0,
                "c",
                "id",
                null,
                null,
                null,
                false,
                false);
        for (String batch : arrivals.split(" ", -1)) {
            store(Table.LIVE, sink -> batch.chars().forEach(digit -> sink.add(digit == '0' ? older : revision(0))));
        }

        assertThat(query("SELECT driver, paid FROM outcomes ORDER BY driver"))
                .containsExactly("a|0.0", "a@1970-01-01T00:00:00.000Z|7.0");
    }

    @Test
    void correctionsAreExported() throws IOException {
        store(Table.LIVE, sink -> sink.add(revision(1)));

        Export.run(folder.resolve("results.duckdb"), folder, Export.Format.CSV);

        assertThat(Files.readAllLines(folder.resolve("corrections.csv")))
                .hasSize(2)
                .isEqualTo(Files.readAllLines(folder.resolve("outcomes.csv")));
    }

    @Test
    void moreRowsThanOneBatchHoldsAreEachStoredOnce() throws SQLException {
        store(sink -> IntStream.range(0, 300_000).forEach(i -> sink.add(outcome("d" + i % 280_000, i))));

        assertThat(query("SELECT count(*), min(price) FROM outcomes")).containsExactly("280000|20000.0");
    }

    @Test
    void appendedRowsAreKeptUpToTheLastFlush() throws SQLException {
        try (DuckDbSink sink = DuckDbSink.appending(folder.resolve("results.duckdb"))) {
            IntStream.range(0, 5000).forEach(i -> sink.add(outcome("d" + i, i)));
            sink.flush();
            sink.add(outcome("last", 5000));
            sink.checkpoint();
            sink.add(outcome("dropped", 9000));
        }

        assertThat(query("SELECT count(DISTINCT driver), max(price) FROM outcomes"))
                .containsExactly("5001|5000.0");
    }

    @Test
    void aNewFileIsInTheFormatOfDuckDbOneAndStaysSo() throws IOException {
        store(sink -> sink.add(outcome("a", 1)));
        store(sink -> sink.add(outcome("a", 2)));

        assertThat(storageVersion()).isEqualTo(64);
    }

    @Test
    void aFileInDuckDbsNewestFormatTakesFurtherRows() throws IOException, SQLException {
        query("SELECT 1");
        assertThat(storageVersion()).isGreaterThan(68);

        store(sink -> sink.add(outcome("a", 1)));
        store(sink -> sink.add(outcome("b", 2)));

        assertThat(query("SELECT driver FROM outcomes")).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aDamagedFileIsNotTakenForAFullDisk() throws IOException {
        store(sink -> sink.add(outcome("a", 1)));
        Path file = folder.resolve("results.duckdb");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, 20_000, 30_000, (byte) 7);
        Files.write(file, bytes);

        assertThatThrownBy(() -> DuckDbSink.open(file, Table.ALL))
                .hasMessageContainingAll(file.toString(), "move it away");
    }

    @Test
    void aRejectKeepsItsBytes() throws SQLException {
        store(sink -> sink.add(new Reject(
                "t", 1, 2, TIME, null, null, "malformed", "why", null, ByteBuffer.wrap(new byte[] {0, -1}), 2)));

        assertThat(query("SELECT source_offset, run, hex(payload) FROM rejects"))
                .containsExactly("2|null|00FF");
    }

    @Test
    void everyColumnIsDocumentedAndNoneNeedsQuotes() throws SQLException {
        store(sink -> {});

        assertThat(query("SELECT table_name FROM duckdb_tables()"))
                .containsExactlyInAnyOrder(
                        "decisions",
                        "outcomes",
                        "station_windows",
                        "connection_windows",
                        "price_changes",
                        "stations",
                        "runs",
                        "rejects");
        assertThat(query("""
                SELECT column_name FROM duckdb_columns() WHERE NOT internal AND (comment IS NULL OR column_name IN
                  (SELECT keyword_name FROM duckdb_keywords() WHERE keyword_category IN ('reserved', 'type_function')))
                """)).isEmpty();
    }

    @Test
    void aFileThatCannotBeWrittenIsNamed() {
        Path file = folder.resolve("missing/results.duckdb");

        assertThatThrownBy(() -> DuckDbSink.open(file, Table.ALL))
                .isInstanceOf(RunFailedException.class)
                .hasMessageStartingWith("Cannot write " + file);
    }

    private void store(Consumer<DuckDbSink> work) {
        store(Table.ALL, work);
    }

    private void store(List<Table> tables, Consumer<DuckDbSink> work) {
        try (DuckDbSink sink = DuckDbSink.open(folder.resolve("results.duckdb"), tables)) {
            work.accept(sink);
            sink.flush();
        }
    }

    /** It follows a checksum and the letters DUCK. DuckDB 1.0 reads 64, and 1.5 up to 68. */
    private long storageVersion() throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(folder.resolve("results.duckdb")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong(12);
    }

    private List<String> query(String sql) throws SQLException {
        try (Connection db = DriverManager.getConnection("jdbc:duckdb:" + folder.resolve("results.duckdb"));
                Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner("|");
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    line.add(rows.getString(column));
                }
                lines.add(line.toString());
            }
            return lines;
        }
    }

    /** Driver a's outcome, or a correction of it that moves it to another station and hour. */
    private static Row revision(int number) {
        Outcome outcome = new Outcome(
                "run",
                "zone",
                "a",
                1,
                TIME - number * Times.HOUR,
                "s" + number,
                Result.SERVED,
                true,
                true,
                0,
                TIME,
                1.0,
                1,
                10.0 * number,
                0,
                null,
                0,
                null,
                null,
                null,
                null,
                null,
                false,
                false,
                null,
                null,
                "GBP",
                PriceUnit.KWH,
                null,
                number,
                number == 0 ? null : TIME,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
        return number == 0 ? outcome : new Correction(outcome);
    }

    private static Outcome outcome(String driver, double price) {
        return new Outcome(
                "run", "zone", driver, 1, TIME, "7", Result.SERVED, true, true, 0, TIME, price, 4, price, 0, null, 0);
    }
}
