package dev.evac.planning.invest;

import dev.evac.planning.grid.DriverCost;
import java.util.List;

/**
 * How one site fared in a replay.
 *
 * @param cost over the period that was replayed; all else is for a year
 * @param missedTakings for each station, what its blocked tries and undelivered energy would have brought
 * @param slowed whether a limit ever held a car back
 */
record SiteYear(Accounts accounts, DriverCost cost, List<Double> missedTakings, boolean slowed) {
    static Accounts total(List<SiteYear> sites) {
        return sites.stream().map(SiteYear::accounts).reduce(Accounts.ZERO, Accounts::plus);
    }
}
