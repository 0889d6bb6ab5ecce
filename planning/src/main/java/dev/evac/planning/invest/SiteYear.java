package dev.evac.planning.invest;

import dev.evac.planning.grid.DriverCost;
import java.util.List;

/**
 * How one site fared in a replay.
 *
 * @param cost over the period that was replayed. Its delay includes time in a queue, which a lack of power lengthens.
 * @param delayMinutes a DC car's mean delay once it is plugged in
 * @param missedTakings for each station, what its blocked tries and undelivered energy would have brought
 * @param slowed whether a limit ever held a car back
 */
record SiteYear(Accounts accounts, DriverCost cost, double delayMinutes, List<Double> missedTakings, boolean slowed) {
    static Accounts total(List<SiteYear> sites) {
        return sites.stream().map(SiteYear::accounts).reduce(Accounts.ZERO, Accounts::plus);
    }
}
