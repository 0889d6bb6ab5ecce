package dev.evac.planning.invest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.planning.Examples;
import dev.evac.planning.RapidLog;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.report.InvestText;
import dev.evac.planning.today.Today;
import dev.evac.producers.costs.CostReader;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.StationListWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plan chooses where one kind of step is plainly best, and what it says that is worth. */
class InvestmentPlanTest {
    private static final String DEAR = "1e9";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # places, kW | slow | fast | a kW | battery | a kW a year | the first step
            1 | 150 | 5000 | 1e9  | 1e9 | 1e9  | 0   | DC chargers? of 50 kW, on the same connection of 150 kW
            3 | 50  | 1e9  | 1e9  | 20  | 1e9  | 0   | more grid, from 50 kW to 1[05]0 kW
            3 | 50  | 1e9  | 1e9  | 1e9 | 2000 | 0   | a battery of \\d00 kWh
            1 | 500 | 1e9  | 1e9  | 1e9 | 1e9  | 100 | a smaller connection, from 500 kW to 50 kW
            1 | 50  | 5000 | 1e9  | 20  | 1e9  | 0   | DC chargers? of 50 kW . more grid
            """)
    void theCheapKindOfStepIsChosen(
            int places, int gridKw, String slow, String fast, String perKw, String battery, int yearly, String step)
            throws IOException {
        RapidLog log =
                new RapidLog().listed("a", ",," + gridKw + ",,").weeks("a", 0, 2, places, places == 1 ? 1.2 : 1.0);

        InvestmentPlan plan = plan(log, costs(slow, fast, perKw, battery, yearly), Aim.NPV, DriverChanges.NONE);

        assertThat(InvestText.add(plan.steps().get(0).works())).containsPattern(step);
        assertThat(plan.npv()).isPositive();
    }

    @Test
    void aReplacedChargerStaysInTheListOutOfServiceSoThatItsCarsGetFaster() throws IOException {
        Today today = Today.of(
                new RapidLog().listed("a", ",,150,,").weeks("a", 0, 2, 1, 1.2).survey(folder), null);
        List<InvestSite> sites = InvestSite.of(today.survey(), costs(DEAR, "5000", DEAR, DEAR, 0));
        Build faster = Build.NONE.plus(List.of(new Build.Purchase(0, 1, 0)));
        Path list = folder.resolve("planned.csv");
        StationListWriter.write(PlannedList.of(today.whole(), sites, List.of(faster)), list);
        Study before = LogSettings.USUAL.study(today.survey(), 3).withPolicy(Policies.FLAT);
        SiteReplays replays = new SiteReplays(
                today, sites, YearMeter.Rates.of(today, sites.get(0).costs, null), before, 1, Examples.RUNNER);
        SiteReplays.Trial trial = new SiteReplays.Trial(sites, List.of(faster), 3);
        replays.run("", Stream.of(trial));

        long served = LogSettings.USUAL
                .study(Examples.today(folder.resolve("sessions.csv"), list).survey(), 3)
                .withPolicy(Policies.FLAT)
                .summarise(1)
                .served();

        assertThat(served).isGreaterThan(before.summarise(1).served() + 20);
        assertThat(replays.get(trial).get(0).accounts().drivers())
                .isCloseTo((double) served * today.period().perYear(), within(1e-6));
        assertThat(InvestText.add(Works.of(sites.get(0), Build.NONE, faster)))
                .startsWith("1 DC charger of 150 kW in place of 50 kW");
    }

    @Test
    void aDriverWonFromOnesOwnNeighbourIsNoGain() throws IOException {
        RapidLog log = new RapidLog()
                .listed("a", "52,1,200,,")
                .listed("b", "52.005,1,400,,")
                .weeks("a", 0, 2, 1, 1.2);
        IntStream.range(0, 8).forEach(place -> log.session("b", place, 1, 2).session("b", place, 330, 334));
        CostSheet costs = costs("20000", DEAR, DEAR, DEAR, 0);

        InvestmentPlan alone = plan(log, costs, Aim.NPV, DriverChanges.NONE);

        assertThat(alone.steps())
                .isNotEmpty()
                .allSatisfy(step -> assertThat(
                                step.stressed().get(Stress.NEIGHBOURS).survives())
                        .isFalse());
        assertThat(plan(log, costs, Aim.NPV, new DriverChanges(null, null, true, null, null))
                        .steps())
                .isEmpty();
    }

    @Test
    void theAimOfDriversBuildsWhatDoesNotPayAndStopsAtTheTarget() throws IOException {
        RapidLog log = new RapidLog().listed("a", ",,500,,").weeks("a", 0, 2, 1, 0.5);
        CostSheet costs = costs("90000", DEAR, DEAR, DEAR, 0);

        InvestmentPlan plan = plan(log, costs, Aim.DRIVERS, DriverChanges.NONE);

        assertThat(plan(log, costs, Aim.NPV, DriverChanges.NONE).steps()).isEmpty();
        assertThat(plan.npv()).isNegative();
        assertThat(plan.spent()).isBetween(90_000.0, 270_000.0);
        assertThat(plan.years())
                .allSatisfy(year -> assertThat(year.with().blocking()).isLessThanOrEqualTo(0.05));
    }

    /** Each day has 20 kWh at night and 20 by day, each at an even 50 kW. */
    @Test
    void aYearsAccountsFollowTheTimeOfDayAndTheMonthlyPeak() throws IOException {
        Path log = Files.write(
                folder.resolve("log.csv"),
                Stream.concat(
                                Stream.of("site,charger,start,end,kwh"),
                                IntStream.rangeClosed(1, 28)
                                        .boxed()
                                        .flatMap(day -> Stream.of(1, 13)
                                                .map(hour ->
                                                        "A,1,2025-02-%1$02dT%2$02d:00Z,2025-02-%1$02dT%2$02d:24Z,20"
                                                                .formatted(day, hour))))
                        .toList());
        Today today = Examples.today(
                log, Files.writeString(folder.resolve("list.csv"), "station,charger,places,kw\nA,1,1,50\n"));
        CostSheet costs = CostReader.read(null, ZoneOffset.UTC, null);
        List<InvestSite> sites = InvestSite.of(today.survey(), costs);
        SiteReplays replays = new SiteReplays(
                today,
                sites,
                YearMeter.Rates.of(today, costs, null),
                LogSettings.USUAL.study(today.survey(), 1).withPolicy(Policies.FLAT),
                1,
                Examples.RUNNER);
        SiteReplays.Trial trial = new SiteReplays.Trial(sites, List.of(Build.NONE), 1);
        replays.run("", Stream.of(trial));

        Accounts year = replays.get(trial).get(0).accounts();

        double days = 365;
        assertThat(year.takings()).isCloseTo(days * 40 * 0.55, withinPercentage(0.01));
        assertThat(year.energyCost()).isCloseTo(days * 20 * (0.20 + 0.30), withinPercentage(0.01));
        assertThat(year.demandCharge()).isCloseTo(12 * 50 * 4, withinPercentage(0.01));
    }

    @Test
    void eachStressIsThePlansOwnSumAtOtherGrowthOrCosts() throws IOException {
        InvestmentPlan plan = plan(
                new RapidLog().listed("a", ",,150,,").weeks("a", 0, 2, 1, 1.2),
                costs("20000", DEAR, DEAR, DEAR, 0),
                Aim.NPV,
                DriverChanges.NONE);
        PlanStep step = plan.steps().get(0);
        double takings = IntStream.range(0, step.gains().size())
                .mapToDouble(later -> step.gains().get(later).takings() / Math.pow(1.1, step.year() + later))
                .sum();

        assertThat(step.stressed().get(Stress.HIGHER_COSTS).npv())
                .isCloseTo(takings - (takings - step.npv()) * 4 / 3, within(1e-6));
        assertThat(step.npv())
                .isStrictlyBetween(
                        step.stressed().get(Stress.HALF_GROWTH).npv(),
                        step.stressed().get(Stress.TWICE_GROWTH).npv());
        assertThat(step.paybackYears().orElseThrow())
                .isStrictlyBetween(0.0, (double) step.gains().size());
        assertThat(plan.stresses()).doesNotContain(Stress.NEIGHBOURS);
    }

    private InvestmentPlan plan(RapidLog log, CostSheet costs, Aim aim, DriverChanges drivers) throws IOException {
        return InvestmentPlan.run(
                Today.of(log.survey(folder), null),
                costs,
                new InvestSettings(1e6, 0.5, 3, 0.1, aim, Policies.FLAT, drivers, 1, Set.of(), null),
                Examples.RUNNER);
    }

    private static CostSheet costs(String slow, String fast, String perKw, String battery, int yearlyPerKw) {
        return new CostSheet(
                "GBP",
                0.6,
                List.of(
                        new CostSheet.ChargerOffer(SpeedClass.DC, 50, 1, Double.parseDouble(slow)),
                        new CostSheet.ChargerOffer(SpeedClass.DC, 150, 1, Double.parseDouble(fast))),
                new CostSheet.ConnectionCosts(Double.parseDouble(perKw), 500, yearlyPerKw, 50),
                new CostSheet.BatteryOffer(100, 50, Double.parseDouble(battery)),
                0.05,
                new PriceSchedule.Constant(0.3),
                0,
                Set.of());
    }
}
