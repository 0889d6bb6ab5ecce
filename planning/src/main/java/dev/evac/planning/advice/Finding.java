package dev.evac.planning.advice;

import dev.evac.model.network.Station;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.upgrade.Gain;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.today.Doubt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison means for an operator, by fixed rules over its figures.
 *
 * @param demand such as "twice the recorded sessions"
 * @param upgrades the largest gain first; may be empty
 * @param facts null for made-up drivers
 */
public record Finding(
        Gains gains,
        String demand,
        List<Gain> upgrades,
        @Nullable LogFacts facts) {
    /** The least gain in the share served for which we advise an availability map, and anything that burdens drivers. */
    private static final double WORTH_STEERING = 0.005;

    private static final double WORTH_A_BURDEN = 0.01;

    /** What to do, in order. */
    public List<Advice> advice() {
        if (facts != null && !LogFacts.isEnough(facts.today().whole())) {
            return List.of(Advice.EXPORT_MORE_SESSIONS);
        }
        List<Advice> advice = new ArrayList<>();
        if (!servingNobody().isEmpty()) {
            advice.add(Advice.CHECK_STATIONS);
        }
        if (!shortOfPower().isEmpty()) {
            advice.add(Advice.ADD_POWER);
        }
        if (meetsTarget(gains.baseline())) {
            if (missesTargetToday() && !restsOnGrowth()) {
                advice.add(Advice.RAISE_DEMAND);
            }
            return advice.isEmpty() ? List.of(Advice.CHANGE_NOTHING) : advice;
        }
        if (gains.entries().stream().noneMatch(this::meetsTarget)) {
            advice.add(Advice.ADD_CAPACITY);
        }
        if (surelyReaches(gains.shorterStays().flatMap(gains::overFlat), WORTH_A_BURDEN)) {
            advice.add(Advice.LIMIT_STAYS);
        }
        if (surelyReaches(gains.steeringGain(gains.setting()), WORTH_STEERING)) {
            advice.add(Advice.SHOW_AVAILABILITY);
        }
        advice.add(onPricing());
        return advice;
    }

    public List<Station> servingNobody() {
        return gains.baseline().servingNobody();
    }

    /** The stations on a limited connection whose cars lose more than the usual bounds, the busiest first. */
    public List<Station> shortOfPower() {
        return gains.baseline().variant().study().network().stations().stream()
                .filter(station -> station.supply() != null
                        && station.supply().connection().isLimited())
                .filter(station -> losesTooMuch(gains.baseline().tally().station(station.id())))
                .sorted(Comparator.comparingLong(station ->
                        -gains.baseline().tally().station(station.id()).served()))
                .toList();
    }

    /** Whether it is about more traffic than the log has. */
    public boolean restsOnGrowth() {
        return facts != null && facts.grows();
    }

    /** Whether the log itself shows more drivers finding a station full than the target allows. */
    public boolean missesTargetToday() {
        return facts != null && facts.today().shareFindingFull() > target();
    }

    /** Why the best upgrade may gain less than it seems to. */
    public Optional<Doubt> doubt() {
        return facts == null || upgrades.isEmpty()
                ? Optional.empty()
                : Doubt.about(upgrades.get(0).upgrade().station(), facts.today());
    }

    /** The share of tries that may be blocked. */
    public double target() {
        return gains.baseline().variant().study().network().strictestTarget();
    }

    /** A limit on stays also leaves energy undelivered, which is then no sign of a lack of power. */
    private boolean losesTooMuch(StationTotals totals) {
        boolean staysAreCut = gains.baseline().variant().study().behaviour().longestStayHours() != null;
        double wanted = totals.kwh() + totals.undeliveredKwh();
        return totals.meanDelayMinutes().orElse(0) > PowerBounds.USUAL.delayMinutes()
                || (!staysAreCut && totals.undeliveredKwh() > PowerBounds.USUAL.undelivered() * wanted);
    }

    private boolean meetsTarget(Comparison.Entry entry) {
        return entry.estimate(Summary::blocking).map(Estimate::mean).orElse(0.0) <= target();
    }

    private Advice onPricing() {
        if (!gains.canRoute()) {
            return Advice.GIVE_POSITIONS;
        }
        Optional<Estimate> gain = gains.pricingGain(gains.setting());
        if (gain.isEmpty()) {
            return Advice.COMPARE_WITH_STEER;
        }
        if (surelyReaches(gain, WORTH_A_BURDEN)) {
            return Advice.TRY_PRICING;
        }
        return gain.get().mean() >= WORTH_A_BURDEN ? Advice.HOLD_OFF_PRICING : Advice.DO_NOT_SURCHARGE;
    }

    private static boolean surelyReaches(Optional<Estimate> gain, double least) {
        return gain.filter(known -> known.mean() - known.margin().orElse(0) >= least)
                .isPresent();
    }
}
