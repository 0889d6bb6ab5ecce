package dev.evac.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationsCommandTest {
    private static final String LOG =
            Path.of(System.getProperty("evac.root"), "examples", "sessions.csv").toString();
    private static final String LIST =
            Path.of(System.getProperty("evac.root"), "examples", "stations.csv").toString();

    @TempDir
    Path folder;

    private record Run(int exit, String out, String err) {
        static Run of(String... args) {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            int exit = Main.run(
                    new PrintWriter(out),
                    new PrintWriter(err),
                    Stream.concat(Stream.of("stations"), Stream.of(args)).toArray(String[]::new));
            return new Run(exit, out.toString(), err.toString());
        }

        JsonNode json() throws IOException {
            assertThat(exit).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    @Test
    void aListAloneAndALogAloneAreToldApart() {
        assertThat(Run.of(LIST).out()).contains("8 stations with 19 places.").doesNotContain("usable");
        assertThat(Run.of(LOG).out())
                .contains("1,376 of 1,379 rows can be used", "8 stations with 19 places.", "no position");
    }

    @Test
    void theWrittenListGivesTheSameStations() throws IOException {
        Path own = folder.resolve("own.csv");

        JsonNode first = Run.of(LOG, "--stations", LIST, "--out", own.toString(), "--json")
                .json();

        assertThat(Files.readString(own)).startsWith("station,charger,lat,lon,places,kw,");
        assertThat(Run.of(LOG, "--stations", own.toString(), "--json").json()).isEqualTo(first);
    }

    @Test
    void aPeriodIncludesItsLastDayInTheUsersZone() throws IOException {
        JsonNode input = Run.of(
                        LOG, "--from", "2025-02-10", "--to", "2025-02-10", "--time-zone", "asia/tokyo", "--json")
                .json()
                .path("input");

        long expected = Files.readAllLines(Path.of(LOG)).stream()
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

        JsonNode document = Run.of(
                        log.toString(),
                        "--date-order",
                        "mdy",
                        "--decimal-mark",
                        "comma",
                        "--duration-unit",
                        "seconds",
                        "--energy-unit",
                        "wh",
                        "--encoding",
                        "windows-1250",
                        "--price",
                        "2.5",
                        "--currency",
                        "pln",
                        "--target",
                        "0.1",
                        "--json")
                .json();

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
        Run run = Run.of(LOG, flag + "=" + value);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(flag);
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path list = Files.copy(Path.of(LIST), folder.resolve("list.csv"));

        assertThat(Run.of(list.toString(), "--out", list.toString()).exit()).isEqualTo(2);
        assertThat(list).hasSameBinaryContentAs(Path.of(LIST));
    }
}
