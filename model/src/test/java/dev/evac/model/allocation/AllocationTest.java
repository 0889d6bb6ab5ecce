package dev.evac.model.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllocationTest {
    private static final double[] PAPER_SPLIT = {0.01, 0.50, 0.42, 0.02, 0.05};
    private static final Tariff TARIFF = new Tariff(PriceUnit.SESSION, null, 5);

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void phaseOneOnThePapersSplitGivesMostSlotsToTheTwoBusyStations() {
        List<Load> loads = IntStream.range(0, 5)
                .mapToObj(i -> load(i, 54 * PAPER_SPLIT[i], 8, 13))
                .toList();

        assertThat(PhaseOne.allocate(loads, 39, PhaseOne.Weights.EQUAL)).containsExactly(1, 18, 16, 1, 3);
        assertThat(PhaseOne.allocate(loads, 39, PhaseOne.Weights.DEMAND)).containsExactly(1, 19, 16, 1, 2);
    }

    @Test
    void theKnapsackIsExactOnCostsThatAreNotConvex() {
        for (int round = 0; round < 50; round++) {
            List<double[]> costs =
                    Stream.generate(() -> random.doubles(6).toArray()).limit(3).toList();
            int budget = random.nextInt(3, 14);
            double least = IntStream.range(0, 216)
                    .filter(code -> code % 6 + code / 6 % 6 + code / 36 + 3 <= budget)
                    .mapToDouble(code -> costs.get(0)[code % 6] + costs.get(1)[code / 6 % 6] + costs.get(2)[code / 36])
                    .min()
                    .orElseThrow();

            int[] slots = Knapsack.solve(costs, budget);

            assertThat(Arrays.stream(slots).sum()).isLessThanOrEqualTo(budget);
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(i -> costs.get(i)[slots[i] - 1])
                            .sum())
                    .isCloseTo(least, within(1e-12));
        }
    }

    @Test
    void aTieGoesToTheFirstStationAndOneThatIsGoodEnoughGetsNoMore() {
        List<Load> twins = List.of(load(0, 9, 0, 99), load(1, 9, 0, 99));

        assertThat(PhaseOne.allocate(twins, 7, PhaseOne.Weights.DEMAND)).containsExactly(4, 3);
        assertThat(PhaseOne.allocate(twins, 500, PhaseOne.Weights.DEMAND)).containsExactly(15, 15);
    }

    @Test
    void sixSlotsAtDistancesOneTwoAndTwoGoFourOneAndOne() {
        List<Load> loads = List.of(load(0, 1, 0, 4), load(1, 1, 0, 9), load(2, 1, 0, 9), load(-2, 1, 0, 9));

        assertThat(PhaseTwo.of(Surface.PLANE, loads, new int[] {10, 1, 1, 1}))
                .isEqualTo(new PhaseTwo(List.of(4, 5, 2, 2), 0));
    }

    @Test
    void excessGoesFirstToTheSameSpotThenOnAndWhatNobodyCanTakeIsReported() {
        List<Load> loads = List.of(load(0, 1, 0, 2), load(5, 1, 0, 3), load(0, 1, 0, 4));

        assertThat(PhaseTwo.of(Surface.PLANE, loads, new int[] {5, 1, 1})).isEqualTo(new PhaseTwo(List.of(2, 1, 4), 0));
        assertThat(PhaseTwo.of(Surface.PLANE, loads, new int[] {10, 1, 1}))
                .isEqualTo(new PhaseTwo(List.of(2, 3, 4), 3));
    }

    @Test
    void aShortfallIsTheLeastThatMeetsTheTarget() {
        Load load = load(0, 22, 8, 13);
        Capacity now = new Capacity(13, 8, null);

        Shortfall lacks = Shortfall.of(load, now).orElseThrow();

        int storage = 8 + lacks.storage().orElseThrow();
        assertThat(lacks.slots()).hasValue(1);
        assertThat(load.blocking(new Capacity(13, storage, null))).isLessThanOrEqualTo(0.05);
        assertThat(load.blocking(new Capacity(13, storage - 1, null))).isGreaterThan(0.05);
        assertThat(Shortfall.of(load, now.withSlots(14))).isEmpty();
        assertThat(Shortfall.of(load, Capacity.ofPlaces(3)))
                .hasValue(new Shortfall(OptionalInt.of(13), 13, OptionalInt.empty()));
    }

    @Test
    void theMostProfitableSizeIsTheOneThatTryingThemAllFinds() {
        for (int round = 0; round < 25; round++) {
            Load load = load(0, random.nextDouble(1, 25), 0, 15);
            Profit profit = new Profit(TARIFF, random.nextDouble(0.5, 4), random.nextDouble(0.1, 1), List.of(0.3, 1.0));
            Capacity best = IntStream.range(0, 15 * 60)
                    .mapToObj(code -> new Capacity(1 + code / 60, code % 60, null))
                    .max(Comparator.comparingDouble(capacity -> profit.perHour(load, capacity)))
                    .orElseThrow();

            assertThat(profit.bestSizes(List.of(load), 100)).containsExactly(best);
        }
    }

    @Test
    void profitIsBillsLessPenaltiesAndCosts() {
        // One slot at a load of one Erlang blocks half of its tries.
        assertThat(new Profit(TARIFF, 0.25, 1, List.of(1.0)).perHour(load(0, 2, 0, 1), Capacity.ofPlaces(1)))
                .isEqualTo(4 - 5 - 0.25);
    }

    private static Load load(double x, double rate, int storage, int limit) {
        return new Load(
                Station.of("s", new Point(x, 0), new Capacity(1, storage, null), Service.of(2, 3), Terms.at(4)),
                rate,
                limit);
    }
}
