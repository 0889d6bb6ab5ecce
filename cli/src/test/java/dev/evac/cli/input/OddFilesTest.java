package dev.evac.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of files that are odd, or in the wrong place. */
class OddFilesTest {
    @TempDir
    private Path folder;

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
        assertThat(Evac.run("stations", unknown).out()).contains("The start is \"Desde\"");
    }
}
