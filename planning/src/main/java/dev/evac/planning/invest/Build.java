package dev.evac.planning.invest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a site has gained since today.
 *
 * @param chargers in a fixed order, so that equal builds are equal
 * @param gridSteps by which its connection is larger; below 0 if it is smaller
 * @param feederSteps by which it has had its feeder made larger
 */
record Build(List<Purchase> chargers, int gridSteps, int batteries, int feederSteps) {
    static final Build NONE = new Build(List.of(), 0, 0, 0);

    /**
     * One charger.
     *
     * @param station its index at the site, like {@code offer} in the cost sheet
     * @param replaces the index of one of today's chargers there, or {@link #ADDED}
     */
    record Purchase(int station, int offer, int replaces) {
        static final int ADDED = -1;

        private static final Comparator<Purchase> ORDER = Comparator.comparingInt(Purchase::station)
                .thenComparingInt(Purchase::offer)
                .thenComparingInt(Purchase::replaces);
    }

    Build plus(List<Purchase> more) {
        return new Build(
                Stream.concat(chargers.stream(), more.stream())
                        .sorted(Purchase.ORDER)
                        .toList(),
                gridSteps,
                batteries,
                feederSteps);
    }

    Build minus(List<Purchase> some) {
        List<Purchase> rest = new ArrayList<>(chargers);
        some.forEach(rest::remove);
        return new Build(rest, gridSteps, batteries, feederSteps);
    }

    Build plusGrid(int steps) {
        return new Build(chargers, gridSteps + steps, batteries, feederSteps);
    }

    /** The same on a connection that is no smaller than today's. */
    Build unshrunk() {
        return plusGrid(Math.max(0, -gridSteps));
    }

    Build plusBatteries(int count) {
        return new Build(chargers, gridSteps, batteries + count, feederSteps);
    }

    Build plusFeeder(int steps) {
        return new Build(chargers, gridSteps, batteries, feederSteps + steps);
    }

    /** The chargers that this has and an earlier build has not. */
    List<Purchase> chargersSince(Build earlier) {
        return minus(earlier.chargers).chargers;
    }

    /** Nothing that was bought is taken away again, though a connection may shrink. */
    boolean canFollow(Build earlier) {
        return batteries >= earlier.batteries
                && feederSteps >= earlier.feederSteps
                && chargersSince(earlier).size() == chargers.size() - earlier.chargers.size();
    }
}
