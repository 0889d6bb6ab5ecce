package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.runtime.embedded.EmbeddedBroker;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlayTest {
    private static final List<String> TABLES =
            List.of("outcomes", "decisions", "station_windows", "price_changes", "stations", "pilot_blocks", "rejects");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--speed 0 | must be a number above 0, or max",
                "--speed fast | must be a number above 0, or max",
                "--bootstrap-servers 127.0.0.1:1 | pass --trial-cluster",
                "--pilot-weeks 4 | Add --pricing pilot",
                "--pricing pilot --pilot-weeks 3 | must be an even number",
                "--pricing pilot --pilot-block-hours 5 | must be 2, 3, 4, 6, 8, 12 or 24"
            })
    void aBadOptionIsRefusedBeforeAnythingIsWritten(String options, String message) {
        Evac evac = Evac.run("play", Evac.SESSIONS, "--data", folder.resolve("data"), options);

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "evac.lock, ., a live service",
        "evac.lock, kafka/new, a live service",
        "evac.duckdb, ., a live service",
        "evac.lock played, ., an earlier play"
    })
    void aFolderThatWasUsedIsLeftAsItIs(String files, String inside, String message) throws IOException {
        for (String file : files.split(" ", -1)) {
            Files.createFile(folder.resolve(file));
        }
        Evac evac = Evac.run("play", Evac.SESSIONS, "--data", folder.resolve(inside));

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains(message);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(files.split(" ", -1));
    }

    @Test
    void aServiceRefusesAPlayedFolder() throws IOException {
        Files.createFile(folder.resolve("played"));
        Evac evac = Evac.run("serve --port 0 --stations", Evac.STATIONS, "--data", folder);

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains("holds a played log");
    }

    @Test
    void aLogFromTheFutureIsRefused() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log.csv"), "charger,start,end,kwh\nA,2099-01-01T10:00:00Z,2099-01-01T11:00:00Z,5\n");
        Evac evac = Evac.run("play", log, "--data", folder.resolve("data"));

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains("takes nothing from the future");
    }

    @Test
    @Tag("full")
    void aPlayedPilotHasTheSameRowsAtAnySpeedAndOnAnyClusterWhichIsThenRefused() throws Exception {
        String options = "--to 2025-02-16 --pricing pilot --policy myopic --prices-shown --data";
        Path fast = folder.resolve("fast");
        Path paced = folder.resolve("paced");
        JsonNode played = Evac.json("play", Evac.SESSIONS, "--stations", Evac.STATIONS, options, fast);
        try (EmbeddedBroker broker =
                EmbeddedBroker.start(Files.createDirectories(folder.resolve("broker")), 0, config -> {})) {
            String cluster =
                    "--trial-cluster --bootstrap-servers " + broker.cluster().address();
            Evac.json("play", Evac.SESSIONS, "--stations", Evac.STATIONS, cluster, "--speed 300000", options, paced);

            Evac again = Evac.run("play", Evac.SESSIONS, cluster, "--data", folder.resolve("again"));
            assertThat(again.exit()).isEqualTo(2);
            assertThat(again.err()).contains("evac.events", "has had records");
        }

        for (String table : TABLES) {
            assertThat(rows(paced, table)).as(table).isEqualTo(rows(fast, table));
        }
        assertThat(rows(fast, "rejects")).isEmpty();
        assertThat(fast.resolve(DatabaseFiles.UNFINISHED)).doesNotExist();
        JsonNode review = Evac.json("review --summary-only", fast);
        assertThat(review.path("sessions").asInt())
                .isEqualTo(played.path("sessions").asInt())
                .isGreaterThan(600);
        assertThat(rows(fast, "outcomes WHERE price > normal_price"))
                .hasSizeBetween(1, review.path("surcharged_sessions").asInt() - 1);
        assertThat(review.at("/pilot/verdict").asText()).isEqualTo("no_effect_seen");
        assertThat(review.at("/pilot/effects/sessions/on").asDouble()
                        + review.at("/pilot/effects/sessions/off").asDouble())
                .isEqualTo(played.path("sessions").asDouble());
    }

    private static List<String> rows(Path data, String table) throws SQLException {
        try (Connection connection = DatabaseFiles.openToRead(data.resolve(DatabaseFiles.LIVE));
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT t::text FROM (FROM " + table + ") AS t ORDER BY 1")) {
            List<String> rows = new ArrayList<>();
            while (row.next()) {
                rows.add(row.getString(1));
            }
            return rows;
        }
    }
}
