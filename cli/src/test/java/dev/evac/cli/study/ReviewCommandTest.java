package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.cli.ShadowMorning;
import dev.evac.producers.survey.ServedList;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.duckdb.DuckDbSink;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures are worked out by hand from the picture in {@link ShadowMorning}. */
class ReviewCommandTest {
    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void storeTheMorning() throws IOException {
        data = ShadowMorning.store(folder.resolve("data"), "off");
    }

    @Test
    void aMorningInShadowModeComesToWhatItsSessionsSay() {
        JsonNode review = review();

        assertFigures(
                review,
                Map.of(
                        "sessions",
                        4.0,
                        "surcharged_sessions",
                        1.0,
                        "surcharges",
                        3.0,
                        "surcharge_hours",
                        110 / 60.0,
                        "surcharge_hours_full",
                        110 / 60.0,
                        "posted_hours",
                        0.0,
                        "service_hours",
                        9.0,
                        "time_stale",
                        1 / 3.0,
                        "sessions_without_energy",
                        1.0));
        assertFigures(
                station(review, "a"),
                Map.of("time_full", 50 / 180.0, "surcharge_hours", 50 / 60.0, "mean_rise", 0.28, "highest_rise", 0.28));
        assertFigures(station(review, "b"), Map.of("time_full", 60 / 180.0, "surcharge_hours", 1.0, "sessions", 0.0));
        // 34 kWh at 0.50, and 0.14 more on the 20 of the third session.
        assertThat(takings(review)).containsExactly("EUR kwh 4 17.0 19.8");
        assertThat(review.path("stations_surcharged_by_hour_of_week")
                        .valueStream()
                        .skip(7)
                        .limit(5)
                        .map(JsonNode::toString))
                .containsExactly("null", "0.5", Double.toString(1 / 3.0), "1.0", "null");
        assertThat(review.path("pilot").isNull()).isTrue();
        assertThat(review.at("/telemetry/unheard_stations")).hasToString("[\"c\"]");
        assertThat(review.at("/telemetry/doubts")).hasToString("[\"without_energy\",\"unheard\"]");
        assertThat(review.path("finding").toString())
                .contains(
                        "would have posted 3 surcharges at 2 of 3 stations",
                        "only recorded",
                        "only once enough drivers accept quotes",
                        "upper bound",
                        "poor enough to doubt",
                        "evac grid " + data)
                .doesNotContain("played");
    }

    @Test
    void theDriversWhoCameAreTheRateBehindEachSurchargeTimesItsLength() throws SQLException {
        ShadowMorning.execute(data, "UPDATE price_changes SET rate_per_hour = CASE station WHEN 'a' THEN 6 ELSE 2 END");

        assertFigures(review(), Map.of("estimated_drivers", 6 * 50 / 60.0 + 2));
    }

    @Test
    void surchargesThatWerePostedAreToldFromThoseOnlyRecorded() throws IOException {
        data = ShadowMorning.store(folder.resolve("priced"), "on");

        JsonNode review = review();

        assertFigures(review, Map.of("posted_hours", 110 / 60.0));
        assertThat(review.path("finding").toString()).contains("evac posted 3 surcharges", "Pricing was on for 100.0%");
    }

    @Test
    void aPeriodCutsWhatStandsAtItsEndsAndGoesByItsZone() {
        JsonNode early = review("--from=2026-03-02T09:30 --to=2026-03-02T10:15 --time-zone=Europe/Paris");
        JsonNode late = review("--from=2026-03-02T10:30");

        assertFigures(
                early, Map.of("sessions", 1.0, "surcharges", 2.0, "surcharge_hours", 35 / 60.0, "service_hours", 2.25));
        assertFigures(station(early, "a"), Map.of("time_full", 35 / 45.0));
        assertThat(early.at("/stations_surcharged_by_hour_of_week/9").asDouble())
                .isCloseTo(20 / 30.0, within(1e-9));
        assertFigures(station(late, "b"), Map.of("time_full", 1.0, "surcharge_hours", 0.5));
    }

    @Test
    void moneyIsKeptApartAndIsWithoutTaxAndAnIndexIsNone() throws SQLException {
        ShadowMorning.addOddRows(data);

        JsonNode review = review();

        assertFigures(
                review,
                Map.of(
                        "sessions",
                        12.0,
                        "surcharged_sessions",
                        9.0,
                        "sessions_that_paid_a_surcharge",
                        1.0,
                        "late_sessions",
                        1.0,
                        "corrected_sessions",
                        1.0));
        assertThat(takings(review))
                .containsExactly(
                        "EUR kwh 4 17.0 19.8",
                        "GBP kwh 3 9.0 9.83",
                        "GBP session 1 0.5 0.6",
                        "USD kwh 2 11.0 12.0",
                        "null index 1 null null",
                        "null null 1 5.0 6.0");
        assertThat(review.at("/telemetry/inferred")).hasToString("{\"no_end\":1}");
        assertThat(review.at("/telemetry/rejects")).hasToString("{\"malformed\":1,\"unknown_station\":1}");
        assertFigures(
                Evac.find(review.path("load"), "id", "yard"),
                Map.of("peak_kw", 45.0, "limit_kw", 50.0, "limited_hours", 0.1, "breaches", 1.0, "breach_hours", 0.1));
        assertFigures(Evac.find(review.path("load"), "id", "f"), Map.of("breach_hours", 0.5));
        assertThat(review.at("/finding/load").asText()).contains("45 kW, or 90.0%", "2 times, for 36 minutes");
    }

    @Test
    void withNoRecordOfLoadItIsModelledFromTheSessionsAndTheServicesList() throws IOException {
        Files.writeString(data.resolve(ServedList.FILE), """
                station,charger,lat,lon,places,kw,class,grid_kw
                a,a1,52,0,1,50,DC,30
                a,a2,52,0,1,50,DC,30
                """);
        JsonNode review = review();

        assertThat(review.path("load_modelled").asBoolean()).isTrue();
        // The third session took 20 kWh in 19 minutes, which 30 kW cannot give.
        assertFigures(review.path("load").get(0), Map.of("peak_kw", 30.0, "limit_kw", 30.0, "breaches", 0.0));
        assertThat(review.at("/finding/load").asText()).contains("modelled", "would have slowed cars");
    }

    @Test
    void aLongSilenceAndStalenessAtAFullStationAreReasonsForDoubt() throws SQLException {
        ShadowMorning.execute(data, """
                INSERT INTO price_changes SELECT * REPLACE (99 AS sequence, TIMESTAMPTZ '2026-03-03 11:00:00Z' AS changed_at)
                FROM price_changes WHERE station = 'c';
                UPDATE price_changes SET stale = true, shadow_price = normal_price WHERE station = 'b'""");

        JsonNode review = review();

        assertThat(review.at("/telemetry/silences"))
                .hasToString("[{\"from\":\"2026-03-02T11:00:00.000Z\",\"to\":\"2026-03-03T11:00:00.000Z\"}]");
        assertThat(review.at("/finding/check").asText())
                .contains("silent for 88.9% of the period", "for 96.8% of their time full");
    }

    @Test
    void aNameStaysTextOnThePageInTheSpreadsheetAndOnTheTerminal() throws IOException {
        Files.createFile(data.resolve(DatabaseFiles.PLAYED));
        Files.createFile(data.resolve(DatabaseFiles.UNFINISHED));
        Path out = folder.resolve("out");

        Evac done = Evac.run("review", data.resolve(DatabaseFiles.LIVE), "--out", out);

        assertThat(done.out())
                .contains("=1+1 </script><b>\"Zoë's\" [2J", "a played log", "This play is still running")
                .doesNotContain("\u001b");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("&lt;/script&gt;&lt;b&gt;&quot;Zoë", "a played log")
                .doesNotContain("<b>\"Zo");
        assertThat(out.resolve("review-stations.csv")).content().contains("\na,\"'=1+1", ",EUR per kwh,17,19.8\n");
    }

    @Test
    void whatHoldsNoLiveRowsIsRefusedWithItsReason() throws IOException {
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Path job = Files.createDirectory(folder.resolve("job"));
        Path fresh = Files.createDirectory(folder.resolve("fresh"));
        DuckDbSink.open(job.resolve(DatabaseFiles.RESULTS), Table.ALL).close();
        DuckDbSink.open(fresh.resolve(DatabaseFiles.LIVE), Table.LIVE).close();

        assertRefused("no such folder", folder.resolve("missing"));
        assertRefused("has no evac.duckdb", empty);
        assertRefused("the results of a study", job);
        assertRefused("has no rows of a live service", fresh);
        assertRefused("first run `evac play`", Evac.SESSIONS);
        assertRefused("runs from 2026-03-02T08:00:00.000Z to 2026-03-02T11:00:00.000Z", data, "--from=2026-03-03");
        assertRefused("--from is not before --to", data, "--from=2026-03-03 --to=2026-03-01");
        assertRefused("holds a login", "jdbc:postgresql://127.0.0.1/evac?password=hunter2");
        assertRefused("jdbc:postgresql://HOST", "postgres://evac:hunter2@127.0.0.1/evac");
    }

    private JsonNode review(Object... options) {
        return Evac.json(Stream.concat(Stream.of("review", data, "--summary-only"), Stream.of(options))
                .toArray());
    }

    private static JsonNode station(JsonNode review, String id) {
        return Evac.find(review.path("stations"), "station", id);
    }

    private static Stream<String> takings(JsonNode review) {
        return review.path("takings")
                .valueStream()
                .map(one -> one.valueStream().map(JsonNode::asText).collect(Collectors.joining(" ")));
    }

    private static void assertFigures(JsonNode node, Map<String, Double> expected) {
        assertThat(expected)
                .allSatisfy((name, value) -> assertThat(node.path(name).asDouble(Double.NaN))
                        .as(name)
                        .isCloseTo(value, within(1e-9)));
    }

    private static void assertRefused(String reason, Object... arguments) {
        Evac done = Evac.run(Stream.concat(Stream.of("review", "--summary-only"), Stream.of(arguments))
                .toArray());

        assertThat(done.exit()).as(done.err()).isEqualTo(2);
        assertThat(done.err()).contains(reason).doesNotContain("hunter2");
    }
}
