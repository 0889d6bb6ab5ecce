package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.model.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planner's commands on the made-up log. */
class ReplayCommandTest {
    private static final String QUICK = "--engine direct --summary-only";

    @TempDir
    private Path folder;

    @Test
    void aReplayComparesEveryPolicyAtThreeInformedSharesAndAdvisesFromTwiceTheDemand() throws IOException {
        JsonNode replay = replay("--engine direct --out", folder);

        assertThat(replay.get("runs").findValuesAsText("policy")).containsExactly("flat", "steer", "myopic", "dynamic");
        assertThat(replay.at("/runs/0/drivers")).isEqualTo(replay.at("/input/usable"));
        assertThat(replay.at("/sensitivity/runs").findValuesAsText("informed"))
                .hasSize(11)
                .containsOnly("0.1", "0.3", "1.0");
        assertThat(replay.at("/sensitivity/runs/0/drivers").asDouble())
                .isCloseTo(2 * replay.at("/input/usable").asDouble(), withinPercentage(5));
        assertThat(replay.at("/runs/0/by_class/dc/served").asInt()
                        + replay.at("/runs/0/by_class/ac/served").asInt())
                .isEqualTo(replay.at("/runs/0/served").asInt());
        assertThat(replay.at("/finding/how_sure").asText()).contains("modelled");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("twice today's traffic");
    }

    @Test
    void anEditedListGainsWhatThePlanPromisedForThatCharger() throws IOException {
        Path edited = listWith("market-square-dc,MS-02,52.2051,-1.1043");

        JsonNode replay = replay("--policy flat --demand 2 " + QUICK + " --compare", edited);
        JsonNode compared = replay.get("runs");
        JsonNode planned = Evac.find(
                Evac.json("plan", Evac.SESSIONS, "--stations", Evac.STATIONS, "--seeds 1")
                        .get("upgrades"),
                "station",
                "market-square-dc");

        assertThat(replay.at("/finding/edited_list").asText())
                .contains("1 station: Market Square (DC), from 1 to 2 places");
        assertThat(compared.at("/1/drivers")).isEqualTo(compared.at("/0/drivers"));
        assertThat(compared.at("/1/drivers_gained/mean").asDouble())
                .isGreaterThan(50)
                .isEqualTo(planned.at("/drivers_gained/mean").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--patience 15", "--try-neighbour", "--max-stay 2"})
    void aWhatIfThatMakesRoomServesMore(String option) {
        String base = "--policy flat --demand 2 " + QUICK;

        assertThat(replay(base + " " + option).at("/runs/0/served").asInt())
                .isGreaterThan(replay(base).at("/runs/0/served").asInt());
    }

    @Test
    void elasticDriversGiveUpOverASurchargeAndAreNotCountedAsTries() {
        JsonNode replay = replay("--policy myopic --demand 2 --elasticity 0.5 " + QUICK);
        JsonNode run = replay.at("/runs/0");

        assertThat(run.get("declined").asInt()).isPositive();
        assertThat(run.get("tries").asInt())
                .isEqualTo(run.get("served").asInt() + run.get("blocked").asInt());
        assertThat(replay.at("/assumptions/elasticity").asDouble()).isEqualTo(0.5);
    }

    @Test
    void awkwardNamesStayTextInThePageAndTheExports() throws IOException, SQLException {
        Evac.json(
                "replay",
                Evac.SESSIONS,
                "--stations",
                awkwardList(folder),
                "--policy flat --engine direct --out",
                folder);

        assertThat(Evac.run("export", folder).exit()).isZero();
        assertThat(Evac.run("export", folder, "--format parquet").exit()).isZero();

        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("&lt;/script&gt;&lt;script&gt;")
                .doesNotContain("<script>alert");
        assertThat(Files.readString(folder.resolve("stations.csv")))
                .contains("'=1+1", "O'Neil; --")
                .doesNotContain(",=1+1");
        assertThat(Evac.query(
                        folder,
                        "SELECT count(*) FROM '" + folder.resolve("stations.parquet")
                                + "' WHERE name IN ('=1+1', 'O''Neil; --')"))
                .containsExactly(2.0);
        assertThat(Evac.query(
                        folder,
                        "SELECT (SELECT count(*) FROM '" + folder.resolve("outcomes.csv")
                                + "') - (SELECT count(*) FROM outcomes)"))
                .containsExactly(0.0);
        assertThat(Evac.query(folder, "SELECT count(*) FROM outcomes WHERE result = 'served'"))
                .containsExactly(Evac.json("stations", folder.resolve("outcomes.csv"))
                        .at("/input/usable")
                        .asDouble())
                .containsExactly(Evac.json("stations", folder.resolve("outcomes.parquet"))
                        .at("/input/usable")
                        .asDouble());
    }

    @Test
    void aLogThatStatesItsOffsetsIsReportedInItsOwnLocalTime() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                "site,start,end,kwh\nQuay,2024-03-04T22:30-08:00,2024-03-04T23:30-08:00,5\nQuay,2024-03-05T22:30-08:00,2024-03-05T23:00-08:00,5\n");
        Evac.json("replay", log, "--policy flat,myopic --engine direct --out", folder);

        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("2024-03-04 to 2024-03-05", "hour, -08:00", "from 2024-03-04T22:30:00-08:00")
                .contains("\"name\":\"-08:00\"");
    }

    static Path awkwardList(Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("awkward.csv"),
                Files.readString(Evac.STATIONS)
                        .replace("DC,Market Square,", "DC,</script><script>alert(1)</script>,")
                        .replace(",Library,", ",=1+1,")
                        .replace(",Riverside Hub,", ",O'Neil; --,"));
    }

    private static JsonNode replay(Object... options) {
        return Evac.json(
                Stream.concat(Stream.of("replay", Evac.SESSIONS, "--stations", Evac.STATIONS), Stream.of(options))
                        .toArray());
    }

    @Test
    void withNoDemandAnEditedListHeadlinesTheSameGainAsTheAdviceForThatCharger() throws IOException {
        JsonNode replay = replay(QUICK + " --compare", listWith("market-square-dc,MS-02,52.2051,-1.1043"));
        double advised = Evac.find(replay.at("/sensitivity/upgrades"), "station", "market-square-dc")
                .at("/drivers_gained_per_year/mean")
                .asDouble();

        assertThat(advised).isGreaterThan(1000);
        assertThat(replay.at("/figures/edited_drivers_per_year").asDouble()).isEqualTo(advised);
        assertThat(replay.at("/finding/edited_list").asText())
                .contains("At twice today's traffic", Text.fixed(advised, 0));
    }

    @Test
    void aNewSiteGetsNoNumber() throws IOException {
        Path edited = listWith("quay-dc,Q-01,52.2052,-1.1050");
        Files.writeString(
                edited,
                Files.readString(edited)
                        .replace("target,zone", "target,in_service")
                        .replaceFirst("(quay-dc.*),\n", "$1,yes\n"));

        JsonNode replay = replay("--policy flat " + QUICK + " --compare", edited);

        assertThat(replay.at("/finding/edited_list").asText())
                .contains("not modelled. No gain can be given.")
                .doesNotContain("drivers served by");
        assertThat(replay.at("/edited_list/drivers_gained_per_year").isNull()).isTrue();
        assertThat(replay.at("/edited_list/not_modelled/0").asText()).isEqualTo("quay-dc");
    }

    @Test
    void theManualsSqlGivesTheFiguresOfThePage() throws IOException, SQLException {
        Evac done = Evac.run("replay", Evac.SESSIONS, "--stations", Evac.STATIONS, "--engine direct --out", folder);
        String page = Files.readString(folder.resolve("report.html"));
        List<String> queries = Pattern.compile("(?s)```sql(.*?)```")
                .matcher(Files.readString(Evac.ROOT.resolve("docs/results.md")))
                .results()
                .flatMap(block -> Stream.of(block.group(1).split(";", -1)))
                .filter(query -> !query.isBlank())
                .toList();
        List<List<List<String>>> answers = new ArrayList<>();
        for (String query : queries) {
            answers.add(Evac.rows(folder, query));
        }
        BiFunction<Integer, Integer, List<Double>> column = (query, index) -> answers.get(query).stream()
                .map(row -> Double.valueOf(row.get(index)))
                .toList();

        assertThat(done.out()).startsWith("Today: An estimated");
        assertThat(answers).hasSize(8).noneMatch(List::isEmpty);
        assertThat(Pattern.compile("<strong>(.*?)</strong>")
                        .matcher(page.substring(0, page.indexOf("</main>")))
                        .results()
                        .map(found -> found.group(1)))
                .containsExactlyElementsOf(column.apply(0, 1).stream()
                        .map(value -> value < 1 ? Text.percent(value) : "+" + Text.fixed(value, 0))
                        .toList());
        assertThat(page)
                .contains("<strong>" + Text.percent(column.apply(1, 0).get(0))
                        + "</strong><span>of drivers find a station full");
        column.apply(2, 1)
                .forEach(timeFull ->
                        assertThat(page).contains(Text.percent(timeFull).replace("<", "") + " of the time"));
        column.apply(3, 2).forEach(drivers -> assertThat(page).contains("<td>" + Text.fixed(drivers, 0) + " ±"));
        answers.get(4)
                .forEach(run -> assertThat(page)
                        .contains(run.get(0) + "</td><td>" + Text.percent(Double.parseDouble(run.get(1))) + "</td>"));
    }

    private Path listWith(String charger) throws IOException {
        return Files.writeString(
                folder.resolve("edited.csv"),
                Files.readString(Evac.STATIONS) + charger + ",1,50,DC,"
                        + (charger.startsWith("market") ? "Market Square" : "Quay") + ",public,,,,,0.69,GBP,,\n");
    }
}
