package dev.evac.planning.advice;

import dev.evac.model.network.Station;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.upgrade.Gain;
import dev.evac.planning.compare.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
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
        if (facts != null && !LogFacts.isEnough(facts.survey())) {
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

    /** The stations that turned drivers away, and served none. */
    public List<Station> servingNobody() {
        return stationsWhere((station, totals) -> totals.blocked() > 0 && totals.served() == 0)
                .toList();
    }

    /** The stations on a limited connection whose cars lose more than the usual bounds, the busiest first. */
    public List<Station> shortOfPower() {
        boolean staysAreCut = gains.baseline().variant().study().behaviour().longestStayHours() != null;
        return stationsWhere((station, totals) -> station.supply() != null
                        && station.supply().connection().isLimited()
                        && (totals.meanDelayMinutes().orElse(0) > PowerBounds.USUAL.delayMinutes()
                                || (!staysAreCut
                                        && totals.undeliveredKwh()
                                                > PowerBounds.USUAL.undelivered()
                                                        * (totals.kwh() + totals.undeliveredKwh()))))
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
        return facts != null && facts.shareFindingFull() > target();
    }

    /** Why the best upgrade may gain less than it seems to. */
    public Optional<LogFacts.Doubt> doubt() {
        return facts == null || upgrades.isEmpty()
                ? Optional.empty()
                : facts.doubtAbout(upgrades.get(0).upgrade().station());
    }

    /** The share of tries that may be blocked. */
    public double target() {
        return gains.baseline().variant().study().network().strictestTarget();
    }

    private Stream<Station> stationsWhere(BiPredicate<Station, StationTotals> test) {
        Comparison.Entry baseline = gains.baseline();
        return baseline.variant().study().network().stations().stream()
                .filter(station -> test.test(station, baseline.tally().station(station.id())));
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
