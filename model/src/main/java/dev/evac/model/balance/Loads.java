package dev.evac.model.balance;

import dev.evac.model.state.SupplyState;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** What each connection and feeder draws, as far as is known. */
final class Loads {
    private Loads() {}

    /** A car with no reading is taken to draw all that it may. */
    static Function<SupplyNode, SupplyState.Load> of(
            List<SupplyNode> nodes, List<Place> places, Round round, long now) {
        Ledger nothing = new Ledger(nodes, node -> Amount.NONE);
        ToLongFunction<Place> unread = place -> place.presumed(now);
        Ledger power =
                nothing.with(places, place -> Objects.requireNonNullElse(place.drawn(now), unread.applyAsLong(place)));
        Ledger current =
                nothing.with(places, place -> place.isFresh(now) ? place.used(now) : unread.applyAsLong(place));
        Ledger guessed = nothing.with(places, place -> place.isFresh(now) ? 0 : unread.applyAsLong(place));
        Ledger slowed = nothing.with(places, place -> round.isSlowed(place) ? 1 : 0);
        return node -> {
            Amount limit = node.limit(now, now);
            Amount other = node.otherLoad(now);
            Amount all =
                    new Amount(power.booked(node).watts(), current.booked(node).milliamps()).plus(other);
            Amount covered = node.batteryHeadroom(now, 0).min(all.minus(all.min(limit)));
            return new SupplyState.Load(
                    power.booked(node).watts(),
                    other.watts(),
                    covered.watts(),
                    all.milliamps() - covered.milliamps(),
                    limit.watts(),
                    limit.milliamps(),
                    guessed.booked(node).watts() == 0,
                    slowed.booked(node).watts() > 0);
        };
    }
}
