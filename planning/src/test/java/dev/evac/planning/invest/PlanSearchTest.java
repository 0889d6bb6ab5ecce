package dev.evac.planning.invest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.pricing.Policies;
import dev.evac.planning.Examples;
import dev.evac.planning.RapidLog;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.today.Today;
import dev.evac.producers.costs.CostSheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The search against every combination, on seeded networks with costs, limits and budgets drawn at random. */
class PlanSearchTest {
    /** {@code -Dnetworks=60} runs the longer form. */
    private static final int NETWORKS = Integer.getInteger("networks", 1);

    @TempDir
    private Path folder;

    enum Kind {
        APART,
        DRIVERS,
        NEIGHBOURS,
        FEEDER
    }

    static Stream<Arguments> networks() {
        return Stream.of(Kind.values())
                .flatMap(kind -> IntStream.range(0, NETWORKS).mapToObj(seed -> Arguments.of(kind, seed)));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void thePlanIsWithinTwoPercentOfTheBest(Kind kind, int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(100L * seed + kind.name().length());
        boolean together = kind == Kind.NEIGHBOURS || kind == Kind.FEEDER;
        RapidLog log = new RapidLog(seed);
        for (int site = 0; site < (together ? 2 : 3); site++) {
            int places = random.nextInt(1, 3);
            log.listed(
                            "s" + site,
                            "52.0" + site + ",1," + (50 * places + 50 * random.nextInt(-places + 1, 2))
                                    + (kind == Kind.FEEDER ? ",line,100" : ",,"))
                    .weeks("s" + site, 0, 1, places, places * random.nextDouble(0.7, 2));
        }
        Today today = Today.of(log.survey(folder), null);
        CostSheet costs = costs(random);
        InvestSettings settings = new InvestSettings(
                1000 * random.nextInt(15, together ? 50 : 90),
                random.nextDouble(0.4, 1.2),
                2,
                0.08,
                kind == Kind.DRIVERS ? Aim.DRIVERS : Aim.NPV,
                Policies.FLAT,
                new DriverChanges(null, null, kind == Kind.NEIGHBOURS, null, null),
                1,
                Set.of(),
                null);

        InvestmentPlan plan = InvestmentPlan.run(today, costs, settings, Examples.RUNNER);

        List<InvestSite> sites = InvestSite.of(today.survey(), costs);
        double best = new EveryCombination(
                        sites,
                        new SiteReplays(
                                today, sites, YearMeter.Rates.of(today, costs, null), plan.study(), 1, Examples.RUNNER),
                        settings,
                        site -> together
                                ? EveryCombination.upTo(1, -1, 2, 0, kind == Kind.FEEDER ? 2 : 0)
                                : EveryCombination.upTo(3, -2, 4, 1, 0))
                .bestValue();
        double found = kind == Kind.DRIVERS ? -plan.gain().beyondTarget() : plan.npv();
        assertThat(plan.spent()).isLessThanOrEqualTo(settings.budget());

        assertThat(found).isGreaterThanOrEqualTo(0.98 * best);
    }

    /** Cheap enough for much to pay within two years. */
    private static CostSheet costs(SplittableRandom random) {
        return new CostSheet(
                "GBP",
                0.6,
                List.of(
                        new CostSheet.ChargerOffer(SpeedClass.DC, 50, 1, 1000 * random.nextInt(8, 20)),
                        new CostSheet.ChargerOffer(SpeedClass.DC, 150, 1, 1000 * random.nextInt(12, 30))),
                new CostSheet.ConnectionCosts(
                        20 * random.nextInt(2, 15), 1000 * random.nextInt(0, 6), random.nextInt(0, 80), 50),
                new CostSheet.BatteryOffer(100, 50, 1000 * random.nextInt(4, 20)),
                0.05,
                new PriceSchedule.Constant(0.3),
                random.nextInt(0, 15),
                Set.of());
    }
}
