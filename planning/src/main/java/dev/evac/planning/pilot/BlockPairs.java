package dev.evac.planning.pilot;

import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.random.Draws;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The pairs of blocks that a pilot compares, and what their draws allow to be said.
 *
 * <p>The interval holds the effects that a randomisation test would not reject. That test tosses each pair's coin again,
 * and a new toss gives a more extreme result than the real one exactly when the supposed effect lies beyond the effect
 * in the pairs that it has turned over. So the interval's ends are quantiles of the effect in random halves of the
 * pairs. Nothing is assumed of how sessions arrive, and a trend or a holiday only widens it.
 */
final class BlockPairs {
    /** With the real draw, 2,000, of which 50 lie beyond each end. */
    private static final int TOSSES = 1999;

    private static final int TAIL = 50;

    private record Pair(BlockTotals on, BlockTotals off) {}

    private final List<Pair> pairs = new ArrayList<>();
    private int surcharged;

    /**
     * Where neither block had a shadow surcharge, pricing made no difference. What differs between them is then chance
     * alone, so each arm gets half of their sum.
     */
    void add(BlockTotals on, BlockTotals off) {
        if (on.surchargedHours + off.surchargedHours > 0) {
            pairs.add(new Pair(on, off));
            surcharged++;
        } else {
            BlockTotals mean = new BlockTotals();
            mean.add(on, 0.5);
            mean.add(off, 0.5);
            pairs.add(new Pair(mean, mean));
        }
    }

    int size() {
        return pairs.size();
    }

    /** How many had a shadow surcharge. */
    int surcharged() {
        return surcharged;
    }

    /** The mean surcharge that drivers met with pricing on, as a share of the normal price. */
    double meanRise() {
        BlockTotals on = whole().on;
        return on.metRise / on.met;
    }

    /** Of both arms together. */
    double amount(PilotMeasure measure) {
        Pair whole = whole();
        return whole.on.amount(measure) + whole.off.amount(measure);
    }

    Map<PilotMeasure, PilotEffect> effects() {
        Pair whole = whole();
        List<Pair> halves = tossed(false);
        Map<PilotMeasure, PilotEffect> effects = new EnumMap<>(PilotMeasure.class);
        for (PilotMeasure measure : PilotMeasure.values()) {
            double[] known = effectsIn(halves, measure)
                    .filter(effect -> !Double.isNaN(effect))
                    .sorted()
                    .toArray();
            // A half that says nothing could have lain beyond either end.
            int tail = TAIL - (TOSSES - known.length);
            boolean bounded = tail > 0 && surcharged > 0;
            effects.put(
                    measure,
                    new PilotEffect(
                            surcharged == 0 ? Double.NaN : whole.on.effectOver(whole.off, measure),
                            bounded ? known[tail - 1] : Double.NEGATIVE_INFINITY,
                            bounded ? known[known.length - tail] : Double.POSITIVE_INFINITY,
                            whole.on.amount(measure),
                            whole.off.amount(measure)));
        }
        return effects;
    }

    /** Of pairs with no pricing in either block: the standard deviation of the effect that they show by chance. */
    Map<PilotMeasure, Double> chanceEffects() {
        List<Pair> shams = tossed(true);
        Map<PilotMeasure, Double> spreads = new EnumMap<>(PilotMeasure.class);
        for (PilotMeasure measure : PilotMeasure.values()) {
            double variance =
                    effectsIn(shams, measure).map(effect -> effect * effect).sum() / TOSSES;
            spreads.put(measure, variance > 0 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY);
        }
        return spreads;
    }

    private Pair whole() {
        return sum(pair -> true, false);
    }

    /** The same tosses each time, so that the same rows give the same report. */
    private List<Pair> tossed(boolean keepRest) {
        return LongStream.range(0, TOSSES)
                .map(toss -> Draws.key(0, toss))
                .mapToObj(key -> sum(pair -> Draws.bits(key, pair) < 0, keepRest))
                .toList();
    }

    /** The chosen pairs, and with {@code keepRest} the others with their arms swapped. */
    private Pair sum(IntPredicate chosen, boolean keepRest) {
        Pair sum = new Pair(new BlockTotals(), new BlockTotals());
        for (int index = 0; index < pairs.size(); index++) {
            Pair pair = pairs.get(index);
            if (chosen.test(index)) {
                sum.on.add(pair.on);
                sum.off.add(pair.off);
            } else if (keepRest) {
                sum.on.add(pair.off);
                sum.off.add(pair.on);
            }
        }
        return sum;
    }

    private static DoubleStream effectsIn(List<Pair> sums, PilotMeasure measure) {
        return sums.stream().mapToDouble(sum -> sum.on.effectOver(sum.off, measure));
    }
}
