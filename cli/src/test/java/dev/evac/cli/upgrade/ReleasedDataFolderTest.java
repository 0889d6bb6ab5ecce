package dev.evac.cli.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.settings.LiveRules;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Serves from the data folder that a release left. Only what holds at any age is asserted: a week on, open sessions
 * end as inferred and their ends correct them, and a month on, the broker deletes the rows that DuckDB already has.
 */
@Tag("full")
class ReleasedDataFolderTest {
    @TempDir
    Path data;

    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.evac.cli.upgrade.Release#all")
    void todaysServiceOpensItWholeAndCarriesOn(Release release) throws Exception {
        release.unpackData(data);
        JsonNode facts = release.facts();
        assertThat(data.resolve("spool")).isNotEmptyDirectory();

        try (Running evac = new Running(release.file(Release.STATIONS), data)) {
            evac.await("next", next -> next.path("served").asInt() == 1);
            evac.report("session_ended", "H1", "plain", ", 'kwh': 20");
            evac.report("session_ended", "H2", "surcharged", ", 'kwh': 20");
            evac.report("session_started", "H1", "new", "");
            evac.report("session_ended", "H1", "new", ", 'kwh': 30");
            evac.await(
                    "hub",
                    hub -> hub.path("served").asInt() == 4 && hub.path("free").asInt() == 2);

            assertThat(evac.call("GET", "/v1/settings", "").findValues("lock_seconds"))
                    .map(JsonNode::asInt)
                    .containsOnly(7200);
        }

        assertThat(data.resolve("spool")).isEmptyDirectory();
        assertThat(query("SELECT session || ' ' || price FROM outcomes"))
                .containsExactlyInAnyOrder(
                        "finished 0.5",
                        "plain 0.5",
                        "surcharged " + facts.path("session_price").asDouble(),
                        "spooled 0.5",
                        "new 0.5");
        assertThat(query("SELECT session || ' ' || paid FROM outcomes"))
                .contains(
                        "finished 5.0",
                        "spooled 3.5",
                        "new 15.0",
                        "plain 10.0",
                        "surcharged "
                                + LiveRules.DEFAULTS.bill(
                                        facts.path("session_price").asDouble(), 20));
        assertThat(query("SELECT currency || ' ' || unit FROM outcomes WHERE session <> 'finished'"))
                .containsOnly("EUR kwh");
        assertThat(query("SELECT quote || ' ' || price FROM bookings"))
                .hasSize(2)
                .contains(facts.path("locked_quote").asText() + " "
                        + facts.path("locked_price").asDouble());
        assertThat(query("SELECT reason FROM rejects")).isEmpty();
        assertThat(query("SELECT name FROM breaches")).isEmpty();
        assertThat(query("SELECT count(expected_kw) FROM quotes")).containsExactly(release.hasPower() ? "4" : "0");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.evac.cli.upgrade.Release#all")
    void aStudyReadsItWithItsTableOfStationsOrWithAList(Release release) throws Exception {
        release.unpackData(data);

        Survey alone = Survey.read(List.of(data), null, SurveyOptions.DEFAULTS, null);
        Survey listed = Survey.read(List.of(data), release.file(Release.STATIONS), SurveyOptions.DEFAULTS, null);

        assertThat(List.of(alone, listed))
                .allSatisfy(survey -> assertThat(survey.stations())
                        .extracting(
                                each -> each.station().id(),
                                each -> each.station().capacity().places(),
                                SurveyedStation::sessions)
                        .containsExactly(tuple("hub", 2, 1), tuple("next", 2, 0)));
        assertThat(alone.warnings())
                .filteredOn(warning -> warning.contains("has no served-stations.csv"))
                .hasSize(release.hasPower() ? 0 : 1);
        assertThat(listed.tariff().currency()).isEqualTo("EUR");
    }

    @Test
    void itsStationsJoinAConnectionWithTheirSessionsOpen(@TempDir Path folder) throws Exception {
        Release release = new Release("0.2.0");
        release.unpackData(data);
        List<String> lines = Files.readAllLines(release.file(Release.STATIONS));
        Path list = Files.write(
                folder.resolve("stations.csv"),
                lines.stream()
                        .map(line -> line + (line.startsWith("station,") ? ",connection,grid_kw" : ",yard,80"))
                        .toList());
        // The sessions are open for a week from the day on which the release left them.
        Duration age = Duration.ofMillis(System.currentTimeMillis()
                        - release.facts().path("stopped_at").asLong())
                .minusMinutes(1);

        try (Running evac = new Running(list, data, Clock.offset(Clock.systemUTC(), age.negated()))) {
            evac.await("hub", hub -> {
                Map<String, Double> limits = new HashMap<>();
                for (JsonNode limit : evac.call("GET", "/v1/limits", "").path("limits")) {
                    limits.put(limit.path("charger").asText(), limit.path("kw").asDouble());
                    evac.call(
                            "POST",
                            "/v1/telemetry",
                            "{'type': 'limit_applied', 'charger': %s, 'kw': %s}"
                                    .formatted(limit.path("charger"), limit.path("kw")));
                }
                assertThat(limits.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum())
                        .isLessThanOrEqualTo(80);
                return limits.equals(Map.of("H1", 35.0, "H2", 35.0, "N1", 5.0, "N2", 5.0));
            });
        }
    }

    private List<String> query(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + data.resolve(DatabaseFiles.LIVE));
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
