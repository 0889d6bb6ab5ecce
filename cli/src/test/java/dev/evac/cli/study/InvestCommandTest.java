package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans for the made-up log, over three years. */
class InvestCommandTest {
    /** Cheap enough for every kind of step to pay. */
    private static final String COSTS = """
            currency = "GBP"
            [[charger]]
            kw = 150
            cost = 9000
            [battery]
            kwh = 100
            kw = 60
            cost = 12000
            [connection]
            cost_per_kw = 40
            cost_per_change = 500
            yearly_per_kw = 20
            step_kw = 50
            [upkeep]
            yearly_share = 0.03
            [energy]
            price = 0.25
            [demand_charge]
            monthly_per_kw = 5
            """;

    @TempDir
    private Path folder;

    @Test
    void theCsvGivesEachStepsNpvAndTheWrittenListItsGain() throws IOException {
        Path list = Evac.STATIONS.resolveSibling("limits.csv");
        JsonNode plan = invest(
                list,
                "--budget 20000 --growth 0.6 --discount 0.1 --price 0.7 --costs",
                Files.writeString(folder.resolve("costs.toml"), COSTS));
        List<NamedCsvRecord> steps = csv("plan.csv");
        List<NamedCsvRecord> years = csv("plan-years.csv");

        assertThat(steps).hasSizeGreaterThan(1).hasSameSizeAs(plan.get("steps"));
        for (NamedCsvRecord step : steps) {
            double npv = -number(step, "cost") / Math.pow(1 + number(step, "discount_rate"), number(step, "year") - 1);
            for (int year = 1; year <= 3; year++) {
                npv += number(step, "margin_year_" + year) / Math.pow(1 + number(step, "discount_rate"), year);
            }
            assertThat(number(step, "npv")).isCloseTo(npv, within(0.05));
        }
        assertThat(years)
                .allSatisfy(year -> assertThat(number(year, "takings"))
                        .isCloseTo(0.7 * number(year, "kwh_gained"), within(0.05))
                        .isCloseTo(
                                Stream.of("margin", "energy_cost", "demand_charge", "connection_charge", "upkeep")
                                        .mapToDouble(part -> number(year, part))
                                        .sum(),
                                within(0.05)));
        assertThat(plan.get("npv").asDouble())
                .isCloseTo(
                        steps.stream().mapToDouble(step -> number(step, "npv")).sum(), within(0.1));
        assertThat(plan.get("spent").asDouble()).isBetween(9000.0, 20000.0);
        JsonNode replay = Evac.json(
                "replay",
                Evac.SESSIONS,
                "--stations",
                list,
                "--policy flat --engine direct --summary-only --demand " + plan.at("/years/2/traffic"),
                "--compare",
                folder.resolve("planned-stations.csv"));
        assertThat(replay.at("/edited_list/drivers_gained_per_year/mean").asDouble())
                .isGreaterThan(1000)
                .isCloseTo(
                        years.stream()
                                .filter(year -> number(year, "year") == 3)
                                .mapToDouble(year -> number(year, "drivers_gained"))
                                .sum(),
                        within(0.1));
    }

    @Test
    void whereNothingPaysAllIsLeftUnspent() throws IOException {
        JsonNode plan = invest(Evac.STATIONS, "--budget £400,000 --growth 0%");

        assertThat(plan.get("spent").asDouble()).isZero();
        assertThat(plan.get("steps")).isEmpty();
        assertThat(plan.at("/finding/finding").asText()).startsWith("Build nothing, and leave all £400,000 unspent");
        assertThat(csv("plan.csv")).isEmpty();
    }

    @Test
    void guessesAreMarkedWhereverTheyShowAndNamesStayText() throws IOException {
        Evac done = Evac.run(
                "invest",
                Evac.SESSIONS,
                "--stations",
                ReplayCommandTest.awkwardList(folder),
                "--budget 40000 --years 3 --growth 1 --out",
                folder);

        assertThat(done.out())
                .startsWith("Finding: Spend £40,000 (guess)")
                .contains("NPV (guess)", "8% (guess)", "100% a year;");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(
                        "£40,000 (guess)", "evac guessed", "£0.69 a kWh, without tax<", "&lt;/script&gt;&lt;script&gt;")
                .doesNotContain("<script>alert");
        assertThat(csv("plan.csv").get(0).getField("guesses").split(" ", -1))
                .contains("charger", "energy", "discount", "grid_kw")
                .doesNotContain("price", "growth", "currency");
    }

    @Test
    void figuresThatWereAllGivenAreNotCalledGuesses() throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                Files.readString(Evac.STATIONS).replaceAll(",,,(0.\\d\\d,GBP)", ",300,,$1"));

        JsonNode plan = invest(
                list,
                "--budget 10000 --growth 0.5 --discount 0.1 --costs",
                Files.writeString(folder.resolve("costs.toml"), COSTS));

        assertThat(plan.get("steps")).isNotEmpty();
        assertThat(plan.get("guesses")).isEmpty();
        assertThat(Files.readString(folder.resolve("report.html"))).doesNotContain("guess");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --budget -1                  | --budget must be from 0
            --budget 1 --growth 40       | such as 0.1 for 10%
            --budget 400.000             | write an amount in full
            --budget 1 --growth 0,4      | write a share with a point
            --budget 1 --years 0         | --years must be from 1 to 20
            --budget 1 --recent 0        | --recent must be from 1
            --budget 1 --sharing slots   | Drop --sharing slots
            --budget 1 --costs none.toml | none.toml: there is no such file
            """)
    void aBadOptionIsRefusedWithItsRemedy(String options, String message) {
        Evac done = Evac.run("invest", Evac.SESSIONS, "--summary-only " + options);

        assertThat(done.exit()).isEqualTo(2);
        assertThat(done.err()).contains(message);
    }

    @Test
    void costsInAnotherCurrencyThanThePricesAreRefused() throws IOException {
        Evac done = Evac.run(
                "invest",
                Evac.SESSIONS,
                "--stations",
                Evac.STATIONS,
                "--budget 1 --summary-only --costs",
                Files.writeString(folder.resolve("costs.toml"), "currency = 'EUR'"));

        assertThat(done.err()).contains("costs.toml line 1: prices are in GBP and these costs in EUR");
    }

    @Test
    void whatStandsInForAPriceOrAnEnergyIsAGuessAndLaterDatesAreNamed() throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                Files.readString(Evac.STATIONS)
                        .replace("target,zone", "target,in_service_to")
                        .replace(
                                "DC,Market Square,public,,,,,0.69,GBP,,",
                                "DC,Market Square,public,,,,,Free,GBP,,2025-06-30"));
        Path log = Files.writeString(
                folder.resolve("log.csv"), Files.readString(Evac.SESSIONS).replaceAll("(?m),[^,\n]*$", ""));

        JsonNode plan = Evac.json(
                "invest", log, "--stations", list, "--budget 40000 --years 1 --growth 1 --aim drivers --summary-only");

        assertThat(plan.get("guesses").toString()).contains("\"price\"", "\"kwh\"");
        assertThat(plan.at("/finding/check").asText()).contains("no price for Market Square (DC)");
        assertThat(plan.at("/finding/basis").asText()).contains("dates after the log at Market Square (DC)");
    }

    @Test
    void slipsOfUnitAreNamedInTheUsersCurrency() throws IOException {
        Path costs = Files.writeString(
                folder.resolve("costs.toml"), "[[charger]]\nkw = 50\ncost = 35.000\n[energy]\nprice = 28");

        JsonNode plan = Evac.json(
                "invest", Evac.SESSIONS, "--budget 10 --years 1 --currency eur --summary-only --costs", costs);

        assertThat(plan.at("/finding/finding").asText()).contains("€10");
        assertThat(plan.at("/finding/check").asText()).contains("not in hundredths", "costs only 35,");
        assertThat(plan.at("/finding/guesses").asText())
                .contains("not converted to EUR")
                .doesNotContain("the currency");
    }

    @Test
    void aPriceThatNoStationTakesIsWarnedOf() {
        assertThat(invest(Evac.STATIONS, "--budget 0 --price 0.2")
                        .get("warnings")
                        .toString())
                .contains("--price is not used");
    }

    private JsonNode invest(Path list, Object... options) {
        return Evac.json(Stream.concat(
                        Stream.of("invest", Evac.SESSIONS, "--stations", list, "--years 3 --out", folder),
                        Stream.of(options))
                .toArray());
    }

    private List<NamedCsvRecord> csv(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return reader.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
