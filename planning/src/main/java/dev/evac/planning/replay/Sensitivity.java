package dev.evac.planning.replay;

import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.text.Text;
import dev.evac.model.upgrade.Gain;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.advice.LogFacts;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.compare.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The further runs on which a replay's finding rests: every policy at several informed shares, on several seeds, and
 * the best upgrades. They need no broker.
 */
final class Sensitivity {

    private static final List<Double> INFORMED_SHARES = List.of(0.1, 0.3, 1.0);
    private static final double STAY_LIMIT_HOURS = 12;
    private static final int MOST_SEEDS = 5;
    private static final int STATIONS_UPGRADED = 8;

    /** Drivers over all the seeds of one policy. It keeps the wait to a minute or two. */
    private static final long BUDGET = 200_000;

    private static final long MOST_DRIVERS = 2_000_000;

    private Sensitivity() {}

    static boolean isAffordable(Study study) {
        return study.demand().expectedDrivers() <= MOST_DRIVERS;
    }

    /** Starts from the first seed of {@code asked}, and takes from it the runs that the two have in common. */
    static Finding of(Comparison asked, LogFacts facts, Study study, List<Variant> more, String demand, Runner runner) {
        long seeds = Math.max(
                1, Math.min(MOST_SEEDS, BUDGET / Math.max(1, study.demand().expectedDrivers())));
        Comparison comparison = asked.further(
                Stream.concat(variants(study).stream(), more.stream()).toList(), (int) seeds, runner);
        Gains gains = new Gains(comparison, Text.plain(study.behaviour().informedShare()));
        List<Gain> upgrades = Upgrades.rank(
                facts.today().survey(),
                gains.baseline(),
                STATIONS_UPGRADED,
                Upgrades.USUAL_BATTERY_KWH,
                comparison.seeds(),
                runner);
        return new Finding(gains, demand, upgrades, facts);
    }

    private static List<Variant> variants(Study study) {
        double own = study.behaviour().informedShare();
        List<Variant> variants =
                new ArrayList<>(List.of(new Variant(Policies.FLAT, Text.plain(own), study.withPolicy(Policies.FLAT))));
        for (double share : Stream.concat(INFORMED_SHARES.stream(), Stream.of(own))
                .distinct()
                .sorted()
                .toList()) {
            for (String policy : Policies.USUAL.subList(1, Policies.USUAL.size())) {
                variants.add(new Variant(
                        policy + ", " + Text.plain(100 * share) + "% informed",
                        Text.plain(share),
                        study.withPolicy(policy).withInformedShare(share)));
            }
        }
        Behaviour usual = study.behaviour();
        if (usual.longestStayHours() == null) {

            variants.add(new Variant(
                    "flat, " + Text.plain(STAY_LIMIT_HOURS) + "-hour stays",
                    Gains.SHORTER_STAYS,
                    study.withPolicy(Policies.FLAT).withBehaviour(usual.withLongestStayHours(STAY_LIMIT_HOURS))));
        }
        return variants;
    }
}
