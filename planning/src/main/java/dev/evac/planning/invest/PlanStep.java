package dev.evac.planning.invest;

import dev.evac.model.network.Station;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a plan builds in one year at one station, with any change to its site's power, and what that gains over the steps before it.
 *
 * @param station the one that gets chargers, or else the site's busiest
 * @param year from 1; it is built at that year's start
 * @param gains of the whole network, in that year and each later one
 * @param delayMinutes a DC car's mean delay for want of power there, in the last year of the plan
 */
public record PlanStep(
        Station station,
        String connection,
        Works works,
        int year,
        double cost,
        List<Accounts> gains,
        double npv,
        double delayMinutes,
        Map<Stress, Stressed> stressed) {
    /** {@code survives} is whether the step still serves the plan's aim. */
    public record Stressed(double npv, boolean survives) {}

    public Accounts total() {
        return gains.stream().reduce(Accounts.ZERO, Accounts::plus);
    }

    /** From when it is built, and not discounted; absent if that is beyond the horizon. */
    public OptionalDouble paybackYears() {
        double owed = cost;
        for (int done = 0; done < gains.size(); done++) {
            double margin = gains.get(done).margin();
            if (margin > 0 && margin >= owed) {
                return OptionalDouble.of(done + owed / margin);
            }
            owed -= margin;
        }
        return OptionalDouble.empty();
    }
}
