package dev.evac.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationsCommandTest {
    private static final Path LOG = Evac.SESSIONS;
    private static final Path LIST = Evac.STATIONS;

    @TempDir
    Path folder;

    @Test
    void aListAloneAndALogAloneAreToldApart() {
        assertThat(Evac.run("stations", LIST).out())
                .contains("8 stations with 19 places.")
                .doesNotContain("usable");
        assertThat(Evac.run("stations", LOG).out())
                .contains("1,376 of 1,379 rows can be used", "8 stations with 19 places.", "no position");
    }

    @Test
    void theWrittenListGivesTheSameStationsOnTheProposedConnections() throws IOException {
        Path own = folder.resolve("own.csv");

        JsonNode first = Evac.json("stations", LOG, "--stations", LIST, "--out", own);

        assertThat(Files.readString(own)).startsWith("station,charger,lat,lon,places,kw,");
        for (JsonNode station : first.get("stations")) {
            assertThat(station.get("connection").isNull()).isTrue();
            ((ObjectNode) station).set("connection", station.get("proposed_connection"));
        }
        assertThat(Evac.json("stations", LOG, "--stations", own)).isEqualTo(first);
    }

    @Test
    void aPeriodIncludesItsLastDayInTheUsersZone() throws IOException {
        JsonNode input = Evac.json("stations", LOG, "--from 2025-02-10 --to 2025-02-10 --time-zone asia/tokyo")
                .path("input");

        long expected = Files.readAllLines(LOG).stream()
                .map(line -> line.split(",", -1)[3])
                .filter(start -> start.compareTo("2025-02-09T15") > 0 && start.compareTo("2025-02-10T15") < 0)
                .count();
        assertThat(input.path("usable").asLong()).isPositive().isEqualTo(expected);
    }

    @Test
    void flagsSettleAFileThatCouldBeReadInManyWays() throws IOException {
        Path log = Files.write(
                folder.resolve("log.csv"),
                "site;start;duration;energy\nŁódź;03/04/2024 10:00;1.800;600\n".getBytes("windows-1250"));

        JsonNode document = Evac.json(
                "stations",
                log,
                "--date-order mdy --decimal-mark comma --duration-unit seconds --energy-unit wh",
                "--encoding windows-1250 --price 2.5 --currency pln --target 0.1");

        assertThat(Stream.of(
                                "/input/last_end",
                                "/input/kwh",
                                "/currency",
                                "/stations/0/name",
                                "/stations/0/price",
                                "/stations/0/target")
                        .map(path -> document.at(path).asText()))
                .containsExactly("2024-03-04T10:30:00Z", "0.6", "PLN", "Łódź", "2.5", "0.1");
    }

    @ParameterizedTest
    @CsvSource({
        "--time-zone,Mars",
        "--from,03/04/2024",
        "--date-order,yes",
        "--encoding,morse",
        "--column,colour=red",
        "--column,start=absent",
        "--price,-1",
        "--currency,pounds"
    })
    void aBadFlagIsOneLineThatNamesIt(String flag, String value) {
        Evac run = Evac.run("stations", LOG, flag + "=" + value);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(flag);
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path list = Files.copy(LIST, folder.resolve("list.csv"));

        assertThat(Evac.run("stations", list, "--out", list).exit()).isEqualTo(2);
        assertThat(list).hasSameBinaryContentAs(LIST);
    }
}
