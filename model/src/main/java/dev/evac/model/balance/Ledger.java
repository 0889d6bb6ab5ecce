package dev.evac.model.balance;

import dev.evac.model.network.Wiring;
import dev.evac.model.power.Watts;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** What is left at each connection and feeder of a tree, in all and on each phase, as places are booked against it. */
final class Ledger {
    /** The power in all. The lines 1 to 3 follow it. */
    static final int POWER = 0;

    private final long[][] left;

    Ledger(List<SupplyNode> nodes, Function<SupplyNode, Amount> budget) {
        left = new long[nodes.size()][];
        for (SupplyNode node : nodes) {
            Amount amount = budget.apply(node);
            left[node.index] = new long[] {amount.watts(), amount.milliamps(), amount.milliamps(), amount.milliamps()};
        }
    }

    private Ledger(long[][] left) {
        this.left = left;
    }

    Ledger copy() {
        return new Ledger(Arrays.stream(left).map(long[]::clone).toArray(long[][]::new));
    }

    /** A copy, with each place booked at its amount. */
    Ledger with(Collection<Place> places, ToLongFunction<Place> watts) {
        Ledger copy = copy();
        places.forEach(place -> copy.change(place, 0, watts.applyAsLong(place)));
        return copy;
    }

    /** Books a place at another amount. */
    void change(Place place, long fromWatts, long toWatts) {
        ControlledCharger charger = place.charger;
        long milliamps = charger.milliamps(toWatts) - charger.milliamps(fromWatts);
        for (SupplyNode node : charger.nodes) {
            left[node.index][POWER] -= toWatts - fromWatts;
            for (int line = 1; line <= Wiring.LINES; line++) {
                left[node.index][line] -= charger.plan.wiring().countsOn(line) ? milliamps : 0;
            }
        }
    }

    /** In watts for {@link #POWER}, and in milliamperes for a line. */
    long left(SupplyNode node, int part) {
        return left[node.index][part];
    }

    /** For a ledger that began with nothing: what was booked, with the current of the busiest phase. */
    Amount booked(SupplyNode node) {
        long[] parts = left[node.index];
        return new Amount(-parts[POWER], -Math.min(parts[1], Math.min(parts[2], parts[3])));
    }

    /** The watts that a place could have more; below 0 where anything that it draws on is overbooked. */
    long room(Place place) {
        return room(place, node -> 1);
    }

    /** The same if it gave up these watts, and so many cars at each level took equal parts. */
    long roomWithout(Place place, long watts, ToIntFunction<SupplyNode> cars) {
        change(place, watts, 0);
        long room = room(place, cars);
        change(place, 0, watts);
        return room;
    }

    private long room(Place place, ToIntFunction<SupplyNode> cars) {
        ControlledCharger charger = place.charger;
        long room = Watts.UNLIMITED;
        for (SupplyNode node : charger.nodes) {
            long most = left[node.index][POWER];
            for (int line = 1; line <= Wiring.LINES; line++) {
                if (charger.plan.wiring().countsOn(line) && Amount.isFinite(left[node.index][line])) {
                    most = Math.min(most, charger.watts(left[node.index][line]));
                }
            }
            room = Math.min(room, Math.floorDiv(most, cars.applyAsInt(node)));
        }
        return room;
    }

    boolean isOver(Place place) {
        return room(place) < 0;
    }

    boolean isOver(SupplyNode node) {
        return Arrays.stream(left[node.index]).anyMatch(part -> part < 0);
    }
}
