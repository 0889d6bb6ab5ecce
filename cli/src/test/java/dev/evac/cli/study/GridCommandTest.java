package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Power in kW, from the command line, on the made-up log. */
class GridCommandTest {
    private static final String QUICK = "--engine direct --summary-only";
    private static final String HUB = "Riverside Hub,public,,,";

    @TempDir
    private Path folder;

    @Test
    void aReplayAtTheNeededSizeKeepsTheBoundAndOneAtAKwLessDoesNot() throws IOException {
        JsonNode hub = Evac.find(
                run("grid", Evac.STATIONS, "--max-blocking 1 --max-delay 2 " + QUICK)
                        .get("connections"),
                "id",
                "riverside-hub");
        int needed = hub.get("needed_kw").asInt();

        assertThat(hubUnder(needed, "").get("mean_delay_minutes").asDouble()).isBetween(1.5, 2.0);
        assertThat(hubUnder(needed - 1, "").get("mean_delay_minutes").asDouble())
                .isGreaterThan(2);
    }

    @Test
    void slotsBlockTheDriversWhomSharingOnlySlows() throws IOException {
        JsonNode slots = hubUnder(90, " --sharing slots");

        assertThat(slots.get("mean_delay_minutes").asDouble()).isZero();
        assertThat(slots.get("blocked").asInt())
                .isGreaterThan(3 * hubUnder(90, "").get("blocked").asInt());
    }

    @Test
    void anEditedLimitIsToldByItsOwnStationsStay() throws IOException {
        double delay = hubUnder(60, "").get("mean_delay_minutes").asDouble();

        Matcher stays = Pattern.compile("At Riverside Hub \\(DC\\), the mean stay goes from (\\S+) to (\\S+) minutes")
                .matcher(run(
                                "replay",
                                Evac.STATIONS,
                                "--policy flat --demand 1 " + QUICK + " --compare",
                                folder.resolve("list.csv"))
                        .toString());

        assertThat(stays.find()).isTrue();
        assertThat(Double.parseDouble(stays.group(2)) - Double.parseDouble(stays.group(1)))
                .isCloseTo(delay, within(delay / 10));
    }

    @Test
    void theFilesAndTheDatabaseHoldTheSameLoad() throws IOException, SQLException {
        JsonNode grid = run("grid", Evac.STATIONS, "--demand 2 --engine direct --out", folder);

        JsonNode square = Evac.find(grid.get("connections"), "id", "market-square");
        List<String> load = Files.readAllLines(folder.resolve("grid-load.csv"));
        int column = List.of(load.get(0).split(",", -1)).indexOf("market-square");
        assertThat(square.get("stations"))
                .map(JsonNode::asText)
                .containsExactly("market-square-ac", "market-square-dc");
        assertThat(load.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                        .max())
                .hasValue(square.get("peak_kw").asDouble());
        assertThat(Evac.query(
                                folder,
                                "SELECT sum(load_kw) / 4 FROM connection_windows WHERE connection = 'market-square'")
                        .get(0))
                .isCloseTo(square.at("/listed/kwh").asDouble(), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "--max-blocking 5, --max-blocking must be from 0 to 1",
        "--battery-kwh 0, --battery-kwh must be",
        "--battery-kw 100000, --battery-kw must be",
        "--sharing slots, Drop --sharing slots"
    })
    void aFlagThatMakesNoSenseIsRefused(String flag, String message) {
        Evac refused = Evac.run("grid", Evac.SESSIONS, flag, QUICK);

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }

    private JsonNode hubUnder(int kw, String flags) throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"), Files.readString(Evac.STATIONS).replace(HUB, HUB + kw));
        return Evac.find(
                run("replay", list, "--policy flat " + QUICK + flags).at("/runs/0/stations"), "id", "riverside-hub-dc");
    }

    private static JsonNode run(String command, Path list, Object... options) {
        return Evac.json(Stream.concat(Stream.of(command, Evac.SESSIONS, "--stations", list), Stream.of(options))
                .toArray());
    }
}
