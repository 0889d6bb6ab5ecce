package dev.evac.cli.tune;

import dev.evac.cli.output.Text;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import java.util.List;
import java.util.OptionalDouble;

/** What the unseen seeds say of a tuned θ. */
record Verdict(String code, String sentence) {
    static Verdict onTarget(List<Summary> bySeed, double target) {
        Estimate blocking = Estimate.of(bySeed, Summary::blocking).orElse(new Estimate(0, OptionalDouble.empty()));
        double margin = blocking.margin().orElse(0);
        String goal = "the target of " + Text.percent(target);
        if (blocking.mean() + margin <= target) {
            return new Verdict("target_met", "Blocking stays within " + goal + " on seeds that the search never saw.");
        }
        return blocking.mean() - margin <= target
                ? new Verdict(
                        "target_uncertain",
                        "Blocking is too close to " + goal + " to tell. More --hours or --seeds would settle it.")
                : new Verdict(
                        "target_missed",
                        "Blocking misses " + goal
                                + ", and this is the closest theta found. Try the dynamic policy, or `evac plan`.");
    }

    static Verdict onCap(List<Summary> bySeed, List<Summary> withLooserCap) {
        boolean capBinds = Estimate.ofGain(withLooserCap, bySeed, Summary::netRevenue)
                .filter(gain -> gain.mean() > gain.margin().orElse(0))
                .isPresent();
        return capBinds
                ? new Verdict(
                        "stopped_by_cap",
                        "The price cap is what stopped the search: a higher cap earns more still. That holds only as far as real drivers put up with the price; see --elasticity.")
                : new Verdict("peak_found", "Revenue peaks here: a higher price cap would not raise it.");
    }
}
