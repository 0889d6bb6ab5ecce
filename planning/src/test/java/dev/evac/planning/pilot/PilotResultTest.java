package dev.evac.planning.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Access;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.random.Draws;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import dev.evac.planning.report.PilotText;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up rows of one zone, in blocks of a day. Station a is full and surcharged each day from 10:00 to 12:00, and b is its neighbour. */
class PilotResultTest {
    private static final long START = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
    private static final PilotPlan PLAN = new PilotPlan("p", START, 4, 24, PilotMeasure.SESSIONS);
    private static final List<Boolean> DRAWS = PLAN.draw(3, "z");

    private final PilotTally tally = new PilotTally(PLAN);
    private final List<PilotBlock> blocks = new ArrayList<>();

    @Test
    void eachEffectIsThatOfTheBlocksWithPricingOnOverThoseWithout() {
        // With pricing on, three of the ten drivers who find a full go to b, and a is full for 90 minutes, not 120.
        days(28, block -> isOn(block) ? 3 : 0, block -> true);
        PilotResult result = result();

        assertThat(result)
                .extracting(PilotResult::verdict, PilotResult::pairs)
                .containsExactly(PilotVerdict.EFFECT, 14);
        assertThat(result.effect(PilotMeasure.SESSIONS))
                .extracting(PilotEffect::off, PilotEffect::on)
                .containsExactly(14 * 20.0, 14 * 23.0);
        Map.of(
                        PilotMeasure.SESSIONS,
                        0.15,
                        PilotMeasure.KWH,
                        0.15,
                        PilotMeasure.TAKINGS,
                        0.15,
                        PilotMeasure.TIME_FULL,
                        -0.25,
                        PilotMeasure.MOVED,
                        0.3)
                .forEach((measure, truth) -> assertThat(List.of(
                                result.effect(measure).estimate(),
                                result.effect(measure).low(),
                                result.effect(measure).high()))
                        .as("%s", measure)
                        .allSatisfy(figure -> assertThat(figure).isCloseTo(truth, within(1e-9))));
        assertThat(PilotText.replayOptions(result)).containsExactly("--informed", "0.30");
    }

    @Test
    void sessionsThatAreLostBecomeAnElasticity() {
        // Two of ten drivers are lost to a rise of a quarter.
        days(28, block -> isOn(block) ? 0 : 2, block -> true);

        assertThat(PilotText.replayOptions(result()))
                .containsExactly("--informed", "0.00", "--prices-shown", "--elasticity", "0.80");
    }

    @Test
    void theIntervalIsWhatATestOverEveryPossibleDrawDoesNotReject() {
        IntUnaryOperator extra = block -> (int) (9 * Draws.uniform(5, block));
        days(28, extra, block -> true);
        PilotEffect effect = result().effect(PilotMeasure.SESSIONS);

        // The quantiles come from 1,999 tosses, and so are right within about 0.7 points.
        assertThat(shareOfDrawsAbove(effect.low(), extra)).isCloseTo(0.025, within(0.01));
        assertThat(shareOfDrawsAbove(effect.high(), extra)).isCloseTo(0.975, within(0.01));
    }

    @Test
    void anEarlyLookIsNoVerdictHoweverClearItIs() {
        days(27, block -> isOn(block) ? 3 : 0, block -> true);

        assertThat(result().main().excludesZero()).isTrue();
        assertThat(result().verdict()).isEqualTo(PilotVerdict.RUNNING);
        assertThat(PilotText.verdict(result(), ZoneOffset.UTC))
                .startsWith("No verdict yet.")
                .contains("2026-03-30");
        assertThat(PilotResult.of(PLAN, blocks, tally, true).verdict()).isEqualTo(PilotVerdict.INTERRUPTED);
    }

    @ParameterizedTest
    @CsvSource({"3, 5, EFFECT, 2", "27, 28, EFFECT, 1", "26, 28, INTERRUPTED, 2", "2, 12, INTERRUPTED, 7"})
    void overruledBlocksAreLeftOutAndAPilotThatWasCutShortHasNoVerdict(
            int from, int to, PilotVerdict verdict, int leftOut) {
        days(28, block -> isOn(block) ? 3 : 0, block -> block < from || block >= to);

        assertThat(result())
                .extracting(PilotResult::verdict, PilotResult::pairsLeftOut)
                .containsExactly(verdict, leftOut);
    }

    @Test
    void aPairWithNoSurchargeIsSplitEvenlySoThatTheTotalsGiveTheEffect() {
        BlockPairs pairs = new BlockPairs();
        pairs.add(block(12, 1), block(10, 0));
        pairs.add(block(30, 0), block(50, 0));

        assertThat(pairs.effects().get(PilotMeasure.SESSIONS))
                .extracting(PilotEffect::on, PilotEffect::off, PilotEffect::estimate)
                .containsExactly(52.0, 50.0, 52.0 / 50 - 1);
    }

    private static BlockTotals block(int sessions, double surchargedHours) {
        BlockTotals block = new BlockTotals();
        block.sessions = sessions;
        block.surchargedHours = surchargedHours;
        return block;
    }

    @Test
    void fivePairsCanShowNothing() {
        days(12, block -> isOn(block) ? 3 : 0, block -> true);

        assertThat(result().pairs()).isEqualTo(5);
        assertThat(result().main().excludesZero()).isFalse();
        assertThat(PilotText.verdict(result(), ZoneOffset.UTC)).startsWith("No effect can be seen yet.");
    }

    @Test
    void aQuarterOfTheEffectTakesAboutSixteenTimesAsLongAndATinyOneIsNeverSeen() {
        days(28, block -> (int) (9 * Draws.uniform(5, block)), block -> true);
        PilotLength length = PilotLength.of(PLAN, tally);

        assertThat(length.smallestEffect(PilotMeasure.SESSIONS, 6) / length.smallestEffect(PilotMeasure.SESSIONS, 96))
                .isBetween(4.0, 4.5);
        assertThat(length.weeksFor(PilotMeasure.SESSIONS, length.smallestEffect(PilotMeasure.SESSIONS, 12)))
                .hasValue(12);
        assertThat(PilotText.length(length, PilotMeasure.SESSIONS, 0.001)).contains("too small ever to tell");
    }

    /** Of all 16,384 draws, those under which sessions less this effect would have seemed to gain more than they did. */
    private static double shareOfDrawsAbove(double effect, IntUnaryOperator extra) {
        double[] gains = new double[14];
        for (int block = 0; block < 28; block++) {
            gains[PLAN.pairOf(block)] += (20 + extra.applyAsInt(block)) * (isOn(block) ? 1 : -(1 + effect));
        }
        double seen = Arrays.stream(gains).sum();
        return IntStream.range(0, 1 << 14)
                .mapToDouble(draw -> IntStream.range(0, 14)
                        .mapToDouble(pair -> (draw >> pair & 1) == 0 ? gains[pair] : -gains[pair])
                        .sum())
                .map(gain -> gain > seen ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static boolean isOn(int block) {
        return PLAN.isOn(block, DRAWS);
    }

    private PilotResult result() {
        return PilotResult.of(PLAN, blocks, tally, false);
    }

    /** b has twenty sessions a day, two of them while a is full, and then {@code extra} more. */
    private void days(int count, IntUnaryOperator extra, IntPredicate followed) {
        list("a", 52);
        list("b", 52.01);
        for (int block = 0; block < count; block++) {
            long day = PLAN.startOf(block);
            blocks.add(new PilotBlock(
                    "live",
                    "z",
                    "p",
                    START,
                    PLAN.end(),
                    PLAN.measure(),
                    day,
                    day + Times.DAY,
                    PLAN.pairOf(block),
                    isOn(block),
                    followed.test(block),
                    true));
            price(day + 10 * Times.HOUR, 0.5);
            price(day + 12 * Times.HOUR, 0.4);
            tally.accept(new StationWindow(
                    "live",
                    "z",
                    "a",
                    day + 12 * Times.HOUR,
                    0,
                    0,
                    0,
                    0,
                    0,
                    900,
                    0,
                    0,
                    7200,
                    isOn(block) ? 5400 : 7200,
                    0,
                    5,
                    1,
                    0.4,
                    0,
                    0,
                    1));
            for (int session = 0; session < 20 + extra.applyAsInt(block); session++) {
                long time = day + (session < 18 ? 15 : 11) * Times.HOUR + session * Times.MINUTE;
                tally.accept(new Outcome(
                        "live",
                        "z",
                        "d",
                        1,
                        time,
                        "b",
                        Result.SERVED,
                        false,
                        true,
                        0,
                        time + 1,
                        0.4,
                        0.4,
                        4,
                        0,
                        10.0,
                        0));
            }
        }
    }

    private void list(String station, double lat) {
        tally.accept(new ListedStation(
                "live",
                "z",
                station,
                station,
                START,
                lat,
                0.0,
                null,
                null,
                SpeedClass.DC,
                Access.PUBLIC,
                1,
                1,
                0,
                50.0,
                0.4,
                0.8,
                0.05,
                1));
    }

    private void price(long time, double shadow) {
        tally.accept(new PriceChange("live", "z", "a", time, time, "dynamic", 0.4, 0.4, 5, 1, 1, 0, 0, shadow, false));
    }
}
