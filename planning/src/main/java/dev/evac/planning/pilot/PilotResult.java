package dev.evac.planning.pilot;

import static java.util.Objects.requireNonNull;

import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.time.Times;
import java.util.Collection;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a pilot has shown so far.
 *
 * @param pairs those that are compared
 * @param surchargedPairs those of them that had a shadow surcharge, and so are evidence
 * @param pairsLeftOut those that have had a block in which pricing did not follow the draw
 * @param meanRise the surcharge that drivers met with pricing on, as a share of the normal price
 * @param effects that on takings is not known if they are in several currencies or units
 */
public record PilotResult(
        PilotPlan plan,
        PilotVerdict verdict,
        int zones,
        int pairs,
        int surchargedPairs,
        int pairsLeftOut,
        double meanRise,
        Map<PilotMeasure, PilotEffect> effects) {
    private static final PilotEffect UNKNOWN =
            new PilotEffect(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);

    /** A pilot must have followed its draws in this share of its blocks, and until this long before its end. */
    private static final double LEAST_FOLLOWED = 2.0 / 3;

    private static final long LONGEST_CUT = Times.DAY;

    /** The plan that a block belongs to. */
    public static PilotPlan planOf(PilotBlock block) {
        return new PilotPlan(
                block.pilot(),
                block.pilotStart(),
                (int) ((block.pilotEnd() - block.pilotStart()) / Times.WEEK),
                (int) ((block.blockEnd() - block.blockStart()) / Times.HOUR),
                block.measure());
    }

    /**
     * Compares one pilot's blocks.
     *
     * @param blocks the last row of each
     * @param superseded whether a later pilot has begun
     */
    public static PilotResult of(PilotPlan plan, Collection<PilotBlock> blocks, PilotTally tally, boolean superseded) {
        Map<String, Map<Integer, List<PilotBlock>>> zones = blocks.stream()
                .collect(Collectors.groupingBy(
                        PilotBlock::zone,
                        TreeMap::new,
                        Collectors.groupingBy(PilotBlock::pair, TreeMap::new, Collectors.toList())));
        BlockPairs pairs = new BlockPairs();
        int leftOut = 0;
        for (List<PilotBlock> pair :
                zones.values().stream().flatMap(zone -> zone.values().stream()).toList()) {
            if (!pair.stream().allMatch(PilotBlock::followed)) {
                leftOut++;
            } else if (pair.size() == 2 && pair.stream().allMatch(PilotBlock::ended)) {
                PilotBlock on = pair.get(pair.get(0).pricing() ? 0 : 1);
                PilotBlock off = pair.get(pair.get(0).pricing() ? 1 : 0);
                pairs.add(
                        tally.at(on.zone(), plan.blockAt(on.blockStart())),
                        tally.at(off.zone(), plan.blockAt(off.blockStart())));
            }
        }
        Map<PilotMeasure, PilotEffect> effects = pairs.effects();
        if (!tally.hasOneDenomination()) {
            effects.put(PilotMeasure.TAKINGS, UNKNOWN);
        }
        return new PilotResult(
                plan,
                verdict(plan, blocks, requireNonNull(effects.get(plan.measure())), superseded),
                zones.size(),
                pairs.size(),
                pairs.surcharged(),
                leftOut,
                pairs.meanRise(),
                effects);
    }

    public PilotEffect effect(PilotMeasure measure) {
        return requireNonNull(effects.get(measure));
    }

    public PilotEffect main() {
        return effect(plan.measure());
    }

    /**
     * The elasticity at which the twin's drivers would give up as often as sessions were lost; absent unless the pilot shows
     * such a loss.
     */
    public OptionalDouble elasticity() {
        PilotEffect sessions = effect(PilotMeasure.SESSIONS);
        double rises = effect(PilotMeasure.MOVED).on() * meanRise;
        return sessions.high() < 0 && rises > 0
                ? OptionalDouble.of(-sessions.estimate() * sessions.off() / rises)
                : OptionalDouble.empty();
    }

    private static PilotVerdict verdict(
            PilotPlan plan, Collection<PilotBlock> blocks, PilotEffect main, boolean superseded) {
        if (blocks.stream().noneMatch(block -> block.ended() && block.blockEnd() == plan.end())) {
            return superseded ? PilotVerdict.INTERRUPTED : PilotVerdict.RUNNING;
        }
        LongSummaryStatistics followed = blocks.stream()
                .filter(PilotBlock::followed)
                .mapToLong(PilotBlock::blockEnd)
                .distinct()
                .summaryStatistics();
        if (followed.getCount() < LEAST_FOLLOWED * plan.blocks() || followed.getMax() < plan.end() - LONGEST_CUT) {
            return PilotVerdict.INTERRUPTED;
        }
        return main.excludesZero() ? PilotVerdict.EFFECT : PilotVerdict.NO_EFFECT_SEEN;
    }
}
