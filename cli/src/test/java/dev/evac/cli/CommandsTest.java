package dev.evac.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that need no session log, as a user calls them. */
class CommandsTest {
    private static final String QUICK = "--engine direct --summary-only";

    @TempDir
    private Path folder;

    @Test
    void stationGivesErlangBWithoutABattery() {
        JsonNode answer = Evac.json("station --slots 2 --storage 0 --rate 2 --mu 2 --nu 3 --target 0.2");

        assertThat(answer.get("blocking").asDouble()).isCloseTo(0.2, within(1e-12));
        assertThat(answer.get("threshold").asDouble()).isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            station --slots -1 --rate 1 --mu 2      | --slots must be from 0 to 2000, not -1
            station --slots 1 --rate NaN --mu 2     | --rate must be
            simulate --rate 0                       | --rate must be above 0
            simulate --hours 1e9                    | --hours must be
            simulate --policy surge                 | must be one of flat, steer, myopic, dynamic
            simulate --informed 30                  | --informed must be from 0 to 1, not 30
            simulate --theta 9=1                    | no station has the id "9"
            simulate --theta 0,5                    | with a point for decimals
            simulate --summary-only --out x         | Drop one of them
            simulate no-such.toml                   | there is no such file
            plan --grid-slots 3                     | fewer than the 5 stations
            plan --slot-cost 1                      | needs both
            plan --demand 2                         | --demand is for planning from a session log
            export no-such-folder                   | there is no such file
            simulte                                 | simulate
            """)
    void badInputGetsExitTwoAndItsCause(String command, String cause) {
        Evac done = Evac.run(command);

        assertThat(done.exit()).isEqualTo(2);
        assertThat(done.err()).contains(cause).doesNotContain("Exception");
        assertThat(done.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"notes", "notes/below"})
    void aFileWhereAFolderMustGoIsNamed(String name) throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "an operator's");
        Path given = folder.resolve(name);

        assertThat(List.of(
                        Evac.run("simulate --engine direct --out", given),
                        Evac.run("export results --out", given),
                        Evac.run("bench --write-log", given),
                        Evac.run("serve --port 0 --stations", Evac.STATIONS, "--data", given)))
                .allSatisfy(done -> {
                    assertThat(done.exit()).isEqualTo(2);
                    assertThat(done.err()).contains(given + " cannot be a folder, because " + file + " is a file");
                });
    }

    @Test
    void theStoredTablesAddUpToThePrintedFigures() throws SQLException {
        JsonNode runs =
                Evac.json("simulate --engine direct --hours 48 --out", folder).get("runs");

        assertThat(runs.findValuesAsText("label"))
                .containsExactly("flat, even slots", "flat, allocated slots", "myopic", "steer", "dynamic");
        for (JsonNode run : runs) {
            List<Double> sums = Evac.query(folder, """
                    SELECT count(DISTINCT driver), count(*), count(*) FILTER (result = 'served'), count(*) FILTER (result = 'blocked'),
                        count(*) FILTER (routed), avg(price) FILTER (result = 'served'), sum(paid - penalty)
                    FROM outcomes WHERE run = '%s'
                    """.formatted(run.get("run").asText()));
            List<String> fields =
                    List.of("drivers", "tries", "served", "blocked", "routed", "mean_price", "net_revenue");
            for (int i = 0; i < fields.size(); i++) {
                assertThat(sums.get(i))
                        .as(fields.get(i))
                        .isCloseTo(run.get(fields.get(i)).asDouble(), within(1e-6));
            }
        }
    }

    @Test
    void seedsGiveAnIntervalAroundTheirMean() {
        String command = "simulate --policy flat --rate 54 --hours 100 " + QUICK;
        double mean = Stream.of(4, 5, 6)
                .mapToDouble(seed -> Evac.json(command + " --seed " + seed)
                        .at("/runs/0/blocking")
                        .asDouble())
                .average()
                .orElseThrow();

        JsonNode interval = Evac.json(command + " --seed 4 --seeds 3").at("/runs/0/intervals/blocking");

        assertThat(interval.get("mean").asDouble())
                .isCloseTo(mean, within(1e-12))
                .isStrictlyBetween(
                        interval.get("low").asDouble(), interval.get("high").asDouble());
    }

    @Test
    void theDemandHeldByOneStationWithNoRetriesIsItsThreshold() throws IOException {
        Path scenario = Files.writeString(folder.resolve("one.toml"), """
                station = [{ id = 1, x = 0, y = 0, slots = 8, storage = 8, mu = 2, nu = 3 }]
                demand = { rate = 1, hours = 4000 }
                drivers = { most_tries = 1 }
                """);

        JsonNode run =
                Evac.json("simulate", scenario, "--policy flat --held " + QUICK).at("/runs/0");

        assertThat(run.at("/demand_held/mean").asDouble()).isCloseTo(12.02, within(0.3));
        assertThat(run.get("net_revenue").isNull())
                .as("no prices, so no revenue")
                .isTrue();
    }

    @Test
    void aPlanKeepsToTheGridAndSimulateTakesIt() {
        Path file = folder.resolve("plan.toml");

        JsonNode plan = Evac.json("plan --grid-kw 1620 --out", file);
        JsonNode run =
                Evac.json("simulate", file, "--policy flat --hours 24 " + QUICK).at("/runs/0");

        List<Integer> slots = plan.get("stations")
                .valueStream()
                .map(station -> station.at("/after/slots").asInt())
                .toList();
        assertThat(slots).allMatch(count -> count >= 1 && count <= 13);
        assertThat(slots.stream().mapToInt(Integer::intValue).sum()).isEqualTo(32);
        assertThat(plan.at("/stations/1/lacks/slots").asInt()).isPositive();
        assertThat(run.get("stations").findValues("places").stream().map(places -> places.asInt() - 8))
                .isEqualTo(slots);
    }

    @Test
    void tuningForPriceMeetsTheTargetOnOtherSeedsBelowThePriceOfThetaOne() {
        String load = "--rate 54 --hours 336";
        JsonNode tuned = Evac.json("tune " + load + " --out", folder);
        JsonNode one = Evac.json("simulate --policy myopic --theta 1 --seed 7 --seeds 12 " + load + " " + QUICK)
                .at("/runs/0/intervals");

        JsonNode found = Evac.find(tuned.get("runs"), "label", "myopic, tuned").get("intervals");
        assertThat(tuned.get("tuned_on_seeds").toString()).isEqualTo("[1,2,3,4,5,6]");
        assertThat(tuned.get("seed").asInt()).isEqualTo(7);
        assertThat(found.at("/blocking/mean").asDouble()).isLessThanOrEqualTo(0.05);
        assertThat(found.at("/mean_price/mean").asDouble())
                .isLessThan(one.at("/mean_price/mean").asDouble());
        assertThat(Evac.json("simulate", folder.resolve("tuned.toml"), "--policy myopic --seed 7 " + load + " " + QUICK)
                        .at("/runs/0/digest"))
                .isEqualTo(
                        Evac.find(tuned.get("runs"), "label", "myopic, tuned").get("digest"));
    }

    @ParameterizedTest
    @CsvSource({
        "--objective revenue --rate 54, stopped_by_cap",
        "--objective revenue --elasticity 3 --rate 54, peak_found",
        "--rate 90, target_missed"
    })
    void tuningSaysWhatStoppedIt(String options, String verdict) {
        assertThat(Evac.json("tune --hours 40 --seeds 3 " + options + " --out", folder)
                        .get("verdict")
                        .asText())
                .isEqualTo(verdict);
    }

    @Test
    void tuningNamesAStationThatServesNobodyThoughTheNetworkMeetsItsTarget() throws IOException {
        Path scenario = Files.writeString(folder.resolve("dead.toml"), """
                station = [{id = "big", x = 0, y = 0, slots = 30}, {id = "dead", x = 20, y = 0, slots = 0}]
                defaults = {mu = 2}
                demand = {rate = 10, hours = 100, area = [{x = [0, 10.2], y = [0, 1]}]}
                drivers = {informed = 0, most_tries = 1}
                """);

        assertThat(Evac.run("tune", scenario, "--seeds 3 --out", folder).out())
                .contains("but station dead serves nobody")
                .doesNotContain("within");
    }

    @Test
    void aStationListAndADemandLevelAreEnoughToSimulate() {
        JsonNode run = Evac.json("simulate --stations", Evac.STATIONS, "--rate 10 --policy steer " + QUICK)
                .at("/runs/0");

        assertThat(run.get("drivers").asDouble()).isCloseTo(3360, withinPercentage(6));
        assertThat(Evac.find(run.get("stations"), "id", "market-square-dc")
                        .get("requests")
                        .asInt())
                .isPositive();
        assertThat(Evac.find(run.get("stations"), "id", "market-square-ac")
                        .get("requests")
                        .asInt())
                .isPositive();
        assertThat(Evac.find(run.get("stations"), "id", "council-depot-dc")
                        .get("served")
                        .asInt())
                .isZero();
    }

    @Test
    void aScenarioWarnsOfTheFlagsThatOnlyAStationListUses() {
        String command = "simulate --policy flat --hours 2 --json " + QUICK;

        Evac plain = Evac.run(command);
        Evac warned = Evac.run(command, "--price 0.5 --target 0.2");

        assertThat(warned.exit()).isZero();
        assertThat(warned.err()).contains("--price is ignored", "--target is ignored");
        assertThat(plain.err()).doesNotContain("is ignored");
    }

    @Test
    void aStationListUsesItsFlagsWithoutAWarning() {
        Evac evac = Evac.run("simulate --stations", Evac.STATIONS, "--rate 1 --policy flat --target 0.2 " + QUICK);

        assertThat(evac.exit()).isZero();
        assertThat(evac.err()).doesNotContain("is ignored");
    }

    @Test
    void aPlanTakesItsPolicyInAnyCase() {
        JsonNode plan =
                Evac.json("plan", Evac.SESSIONS, "--stations", Evac.STATIONS, "--policy Steer --top 1 --seeds 1");

        assertThat(plan.get("policy").asText()).isEqualTo("steer");
    }
}
