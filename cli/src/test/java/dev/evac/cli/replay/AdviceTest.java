package dev.evac.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a replay says of logs that cannot bear the usual advice. */
class AdviceTest {
    @TempDir
    private Path folder;

    @Test
    void adviceThatRestsOnGrowthSaysSo() {
        JsonNode finding = replay(Evac.SESSIONS, "--stations", Evac.STATIONS).get("finding");

        assertThat(finding.get("today").asText()).contains("above the target", "Market Square (DC)");
        assertThat(finding.get("what_to_do").asText())
                .contains("already. If traffic grows to twice the recorded sessions: Add capacity.");
        assertThat(finding.get("how_sure").asText()).contains("not a forecast");
    }

    @Test
    void withoutPositionsThereIsNoVerdictOnSteeringOrPricing() {
        assertThat(replay(Evac.SESSIONS).get("finding").toString())
                .contains("could not be tested")
                .doesNotContain("Do not surcharge", "Chance moves");
    }

    @Test
    void aHandfulOfSessionsGetsNoAdvice() throws IOException {
        Path log = Files.write(
                folder.resolve("short.csv"), Files.readAllLines(Evac.SESSIONS).subList(0, 2));

        assertThat(replay(log, "--stations", Evac.STATIONS)
                        .at("/finding/finding")
                        .asText())
                .contains("too short");
        assertThat(Evac.run("backtest", log).err()).contains("too short");
    }

    @Test
    void aLogWhoseSessionsMostlyStartAtOnceIsAskedForASplit() throws IOException {
        Path log = Files.writeString(folder.resolve("bunched.csv"), """
                Site,Start,End,kWh
                A,2024-03-01 06:00,2024-03-01 06:30,16
                B,2024-03-01 06:00,2024-03-01 06:40,17
                A,2024-03-09 06:00,2024-03-09 06:30,18
                """);

        assertThat(Evac.run("backtest", log).err()).contains("start at 2024-03-01T06:00:00Z", "as --split");
    }

    @Test
    void aMistypedYearIsWarnedOfAndLeavesTheFiguresAsTheyWere() throws IOException {
        JsonNode clean = replay(Evac.SESSIONS, "--stations", Evac.STATIONS, "--policy flat --demand 2");

        JsonNode slipped = replay(
                with("Market Square,MS-01,2,2052-02-03T06:18:15Z,2052-02-03T06:56:19Z,23.37"),
                "--stations",
                Evac.STATIONS,
                "--policy flat --demand 2");

        assertThat(slipped.get("warnings").toString()).contains("2025-03-02 to 2052-02-03");
        assertThat(Evac.find(slipped.get("observed"), "id", "market-square-dc")
                        .get("time_full")
                        .asDouble())
                .isCloseTo(
                        Evac.find(clean.get("observed"), "id", "market-square-dc")
                                .get("time_full")
                                .asDouble(),
                        within(0.005));
        assertThat(slipped.at("/runs/0/served_share").asDouble())
                .isCloseTo(clean.at("/runs/0/served_share").asDouble(), within(0.005));
    }

    @Test
    void aStuckSessionBehindTheAdviceIsPointedOut() throws IOException {
        JsonNode finding = replay(
                        with("Market Square,MS-01,2,2025-02-03T06:00:00Z,2025-02-28T06:00:00Z,0"),
                        "--stations",
                        Evac.STATIONS)
                .get("finding");

        assertThat(finding.get("how_sure").asText()).contains("Sessions of over two days", "Market Square (DC)");
    }

    @Test
    void aStationWithSwappedCoordinatesIsWarnedOf() throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                Files.readString(Evac.STATIONS).replace("52.2139,-1.1088", "-1.1088,52.2139"));

        assertThat(Evac.run("stations", list).err()).contains("longitude swapped", "leisure-centre-ac");
    }

    @Test
    void aLogWithDottedTimesIsReadAsALog() throws IOException {
        Path log = Files.writeString(
                folder.resolve("local.csv"),
                "Site,Date,From,To,kWh\nA,01-Mar-24,06.16,06.46,16.16\nA,01-Mar-24,17.05,17.35,9.50\n");

        JsonNode survey = Evac.json("stations", log);

        assertThat(survey.at("/input/first_start").asText()).isEqualTo("2024-03-01T06:16:00Z");
        assertThat(survey.at("/stations/0/mean_stay_minutes").asDouble()).isEqualTo(30);
    }

    @Test
    void aFileInTheWrongPlaceIsToldWhereItBelongs() throws IOException {
        Path unknown = Files.writeString(
                folder.resolve("es.csv"), "Lugar;Desde;Hasta;Gasto (kWh)\nA;2024-03-01 06:16;2024-03-01 06:35;16\n");

        assertThat(Evac.run("replay", Evac.SESSIONS, Evac.STATIONS, "--summary-only")
                        .err())
                .contains("Pass it with --stations");
        assertThat(Evac.run("replay", Evac.STATIONS, "--stations", Evac.SESSIONS, "--summary-only")
                        .err())
                .contains("swapped");
        assertThat(Evac.run("simulate", Evac.SESSIONS).err()).contains("evac replay");
        assertThat(Evac.run("export", Evac.SESSIONS).err()).contains("not a results file");
        assertThat(Evac.run("stations", unknown).err()).contains("\"Desde\"", "--column start=");
    }

    private Path with(String row) throws IOException {
        return Files.writeString(folder.resolve("log.csv"), Files.readString(Evac.SESSIONS) + row + "\n");
    }

    private static JsonNode replay(Object... arguments) {
        return Evac.json(Stream.concat(Stream.of("replay --engine direct --summary-only"), Stream.of(arguments))
                .toArray());
    }
}
