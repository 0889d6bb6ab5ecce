package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables and charts say no more than the runs support. */
class ReportClaimsTest {
    private static final String SIMULATE = "simulate --hours 12 --engine direct";

    @TempDir
    private Path folder;

    @Test
    void policiesThatCanRouteNobodyAreNotTabulated() throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), "station,charger,lat,lon,places,kw\na,1,50,6,1,50\n");

        assertThat(printed("--rate 3 --stations", list))
                .contains("was not tested. Left out: steer, myopic, dynamic.")
                .doesNotContain("Over steer", "Routed");
    }

    @Test
    void takingsFromSurchargesAreWithheldWhileNobodyGivesUpOverAPrice() {
        assertThat(printed("--policy", "myopic")).contains("They are withheld").doesNotContain("Mean price Takings");
    }

    @Test
    void takingsFromSurchargesAreShownWithTheElasticityThatTheyRestOn() {
        assertThat(printed("--policy myopic --elasticity", "0.3"))
                .contains("Mean price Takings", "12-hour period", "assumed elasticity of 0.3");
    }

    @Test
    void theMapNumbersOnlyStationsThatTurnSomebodyAway() throws IOException {
        JsonNode run =
                Evac.json(SIMULATE, "--policy flat --rate 60 --out", folder).at("/runs/0");
        long blocking = run.get("stations").findValues("blocked").stream()
                .filter(tries -> tries.asLong() > 0)
                .count();

        assertThat(blocking).isBetween(1L, 4L);
        assertThat(chart("Where drivers").findValues("labelled"))
                .filteredOn(JsonNode::asBoolean)
                .hasSize((int) blocking);
    }

    @Test
    void hoursWithFewTriesHaveNoShareBlocked() throws IOException {
        printed("--policy", "flat");
        JsonNode tries = chart("Tries an hour").get("values");
        JsonNode blocking = chart("Blocking").get("values");

        assertThat(tries).anyMatch(cell -> cell.asInt() >= 20).anyMatch(cell -> cell.asInt() > 0 && cell.asInt() < 20);
        for (int cell = 0; cell < tries.size(); cell++) {
            assertThat(blocking.get(cell).isNull()).isEqualTo(tries.get(cell).asInt() < 20);
        }
    }

    private String printed(String flags, Object value) {
        return Evac.run(SIMULATE, flags, value, "--out", folder).out().replaceAll("\\s+", " ");
    }

    private JsonNode chart(String title) throws IOException {
        Matcher found = Pattern.compile("<figcaption>" + title + ".*?json\">(.*?)</script>")
                .matcher(Files.readString(folder.resolve("report.html")));
        assertThat(found.find()).isTrue();
        return new ObjectMapper().readTree(found.group(1));
    }
}
