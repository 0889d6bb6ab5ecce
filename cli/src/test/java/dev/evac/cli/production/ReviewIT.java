package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Evac;
import dev.evac.cli.ShadowMorning;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** A live zone's rows in a schema of their own, stored before the totals knew of shadow prices. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReviewIT {
    private final Deployment deployment;
    private final Connection postgres;
    private final Path data;
    private final String url;

    ReviewIT(Deployment deployment) throws Exception {
        this.deployment = deployment;
        url = deployment.services().jdbcUrl() + "?currentSchema=reviewed";
        data = ShadowMorning.store(deployment.evac.work.resolve("reviewed"), "pilot");
        ShadowMorning.addOddRows(data);
        postgres = deployment.services().owner();
        Sql.execute(
                postgres,
                "CREATE SCHEMA reviewed; GRANT USAGE ON SCHEMA reviewed TO evac_grafana; SET search_path = reviewed");
        postgres.setAutoCommit(false);
        for (Path file : Sql.migrations()) {
            if (file.endsWith("V10__shadow.sql")) {
                copyRows();
            }
            Sql.execute(postgres, Files.readString(file));
        }
        postgres.setAutoCommit(true);
    }

    @AfterAll
    void drop() throws SQLException {
        try (postgres) {
            Sql.execute(postgres, "DROP SCHEMA reviewed CASCADE");
        }
    }

    @Test
    void theArchiveGivesTheSameReviewFromPostgresAsFromDuckDb() throws Exception {
        String from = "--from=2026-03-02T08:25";

        JsonNode stored = new ObjectMapper()
                .readTree(deployment
                        .evac
                        .start(deployment.environment(), "review", url, from, "--json", "--summary-only")
                        .output());

        assertThat(stored).isEqualTo(Evac.json("review", data, from, "--summary-only"));
        assertThat(stored.path("sessions").asInt()).isEqualTo(10);
        assertThat(stored.at("/pilot/verdict").asText()).isEqualTo("running");
    }

    @Test
    void aRoleThatOnlyReadsIsEnoughAndAWrongPasswordOrSchemaIsNamed() throws Exception {
        Path right = Files.writeString(data.resolve("right"), Services.PASSWORDS.get("EVAC_GRAFANA_DB_PASSWORD"));
        Path wrong = Files.writeString(data.resolve("wrong"), "hunter2");
        String login = "--summary-only --jdbc-user=evac_grafana --jdbc-password-file";

        assertThat(Evac.json("review", url, login, right).path("sessions").asInt())
                .isEqualTo(12);
        assertThat(Evac.run("review", url, login, wrong).err())
                .contains("Check --jdbc-user")
                .doesNotContain("hunter2");
        assertThat(Evac.run("review", url + "_not", login, right).err()).contains("has none of evac's tables");
    }

    @Test
    void theDashboardHasWhatIsAtStakeForOlderRowsAndForThoseThatComeAgain() throws Exception {
        for (String change : List.of("SELECT", "UPDATE outcomes SET revision = revision + 1")) {
            Sql.execute(postgres, change);

            assertThat(atStake("EUR per kwh")).containsExactly("b 8 null", "a 1 2.80", "c 0 null");
            assertThat(atStake("GBP per kwh")).startsWith("b 8 0.83");
            assertThat(atStake("GBP per session")).startsWith("b 8 0.10");
            assertThat(atStake("USD per kwh")).startsWith("b 8 1.00");
            assertThat(atStake("unnamed")).startsWith("b 8 1.00");
        }
    }

    @Test
    void aStationCountsInEachStepThatItsSurchargeTouches() throws Exception {
        String query = panel("Stations under a shadow surcharge", "unnamed")
                .replace("'" + Dashboard.STEP_SECONDS + "'", "'15m'");

        assertThat(Sql.rows(postgres, query).stream().map(row -> row.get("Stations")))
                .containsExactly(0L, 1L, 1L, 1L, 1L, 1L, 0L, 0L, 1L, 1L, 1L, 1L, 1L);
    }

    @Test
    void theDashboardHasThePilotsBlocks() throws Exception {
        assertThat(Sql.rows(postgres, panel("Pilot", "unnamed")))
                .extracting(row -> row.get("On"), row -> (Long) row.get("Off") + (Long) row.get("Not followed"))
                .containsExactly(tuple(0L, 1L), tuple(0L, 1L));
    }

    private List<Object> atStake(String denomination) throws Exception {
        return Sql.rows(
                        postgres,
                        "SELECT concat_ws(' ', id, \"Touched\", coalesce(round(\"At stake\"::numeric, 2)::text, 'null')) AS cells FROM ("
                                + panel("At stake in shadow mode", denomination) + ") AS panel")
                .stream()
                .map(row -> row.get("cells"))
                .toList();
    }

    private static String panel(String title, String denomination) throws IOException {
        Map<String, String> chosen = Map.of("run", "live", "zone", "*", "denomination", denomination);
        return Dashboard.of("network", chosen, ShadowMorning.START, ShadowMorning.START.plus(Duration.ofHours(3)))
                .queries()
                .get(title);
    }

    private void copyRows() throws SQLException {
        try (Connection duckDb = DatabaseFiles.openToRead(data.resolve(DatabaseFiles.LIVE))) {
            for (String table : List.of(
                    "stations",
                    "outcomes",
                    "price_changes",
                    "station_windows",
                    "connection_windows",
                    "breaches",
                    "pilot_blocks",
                    "rejects")) {
                try (PreparedStatement insert = postgres.prepareStatement(
                        "INSERT INTO %1$s SELECT * FROM json_populate_record(NULL::%1$s, ?::json)".formatted(table))) {
                    for (Map<String, Object> row : Sql.rows(duckDb, "FROM " + table)) {
                        row.replaceAll((column, value) -> value instanceof Instant ? value.toString() : value);
                        insert.setString(1, new ObjectMapper().valueToTree(row).toString());
                        insert.execute();
                    }
                }
            }
        }
    }
}
