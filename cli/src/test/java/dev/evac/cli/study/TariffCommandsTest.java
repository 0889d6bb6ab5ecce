package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tariffs in replays and plans of the made-up log, whose list charges 0.69 for DC and 0.45 for AC. */
class TariffCommandsTest {
    private static final String QUICK = "--policy flat --engine direct --summary-only";
    private static final Path EXAMPLE = Evac.STATIONS.resolveSibling("tariffs.toml");

    @TempDir
    private Path folder;

    @Test
    void todaysPricesAsATariffChangeNothingWhateverIsAssumed() throws IOException {
        JsonNode trial = replay(QUICK, "--tariffs", flat(0.69, 0.45, "")).get("tariffs");

        assertThat(trial.get("cases"))
                .hasSize(3)
                .allMatch(each -> each.get("new").equals(each.get("today")));
        assertThat(trial.at("/cases/0/today/electricity").asDouble()).isPositive();
    }

    @Test
    void doublingEveryPriceLosesHalfOfTheDriversAtAnElasticityOfAHalfByATariffOrByAList() throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                Files.readString(Evac.STATIONS).replace(",0.69,", ",1.38,").replace(",0.45,", ",0.9,"));

        JsonNode year =
                replay(QUICK, "--elasticity 0.5 --tariffs", flat(1.38, 0.9, "")).at("/tariffs/cases/0");
        JsonNode runs =
                replay(QUICK, "--elasticity 0.5 --demand 1 --compare", list).get("runs");

        assertThat(year.at("/new/served").asDouble() / year.at("/today/served").asDouble())
                .isCloseTo(0.5, within(0.04));
        assertThat(year.at("/new/takings").asDouble())
                .isCloseTo(year.at("/today/takings").asDouble(), withinPercentage(8));
        assertThat(runs.at("/1/served").asDouble() / runs.at("/0/served").asDouble())
                .isCloseTo(0.5, within(0.04));
    }

    @Test
    void theExampleGivesARangeAndTheSameRowsThroughKafka() throws IOException {
        JsonNode direct = replay("--policy dynamic --demand 2 --engine direct --tariffs", EXAMPLE, "--out", folder);
        JsonNode kafka = replay("--policy dynamic --demand 2 --summary-only --tariffs", EXAMPLE);

        assertThat(kafka.findValuesAsText("digest")).isNotEmpty().isEqualTo(direct.findValuesAsText("digest"));
        assertThat(kafka.at("/runs/1/net_revenue")).isEqualTo(direct.at("/runs/1/net_revenue"));
        JsonNode trial = direct.get("tariffs");
        DoubleSummaryStatistics gains = trial.get("cases")
                .valueStream()
                .mapToDouble(each -> each.at("/new/takings").asDouble()
                        - each.at("/new/electricity").asDouble()
                        - each.at("/today/takings_less_electricity").asDouble())
                .summaryStatistics();
        assertThat(gains.getCount()).isEqualTo(9);
        assertThat(trial.at("/gain_per_year/low").asDouble()).isCloseTo(gains.getMin(), within(0.01));
        assertThat(trial.at("/gain_per_year/high").asDouble())
                .isCloseTo(gains.getMax(), within(0.01))
                .isGreaterThan(gains.getMin() + 1000);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("Takings less electricity", "--leave-share");
    }

    @Test
    void aPlanCountsATariffWithoutItsTax() throws IOException {
        String plan = "--budget 100000 --years 2 --summary-only --costs";
        Path costs =
                Files.writeString(folder.resolve("costs.toml"), "charger = [{class = 'dc', kw = 50, cost = 1000}]");
        JsonNode listed = Evac.json("invest", Evac.SESSIONS, "--stations", Evac.STATIONS, plan, costs);
        JsonNode taxed = Evac.json(
                "invest",
                Evac.SESSIONS,
                "--stations",
                Evac.STATIONS,
                plan,
                costs,
                "--tariffs",
                flat(1.38, 0.9, "tax_percent = 100\nprices_include_tax = true"));

        assertThat(taxed.get("npv").asDouble())
                .isPositive()
                .isCloseTo(listed.get("npv").asDouble(), withinPercentage(1));
    }

    private Path flat(double dc, double ac, String more) throws IOException {
        return Files.writeString(folder.resolve("tariffs.toml"), """
                currency = "GBP"
                %s
                tariff = [{id = "dc", class = "dc", price = %s}, {id = "ac", price = %s}]
                """.formatted(more, dc, ac));
    }

    private static JsonNode replay(Object... more) {
        return Evac.json(Stream.concat(Stream.of("replay", Evac.SESSIONS, "--stations", Evac.STATIONS), Stream.of(more))
                .toArray());
    }
}
