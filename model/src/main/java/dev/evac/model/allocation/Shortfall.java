package dev.evac.model.allocation;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * What a station lacks to meet its target, by either of two ways.
 *
 * @param slots further slots, with its battery as it is
 * @param connectors the further connectors that those slots need
 * @param storage further charges of battery, with its slots as they are; absent if no battery is enough
 */
public record Shortfall(OptionalInt slots, int connectors, OptionalInt storage) {
    /** Absent for a station that meets its target. */
    public static Optional<Shortfall> of(Load load, Capacity now) {
        Predicate<Capacity> enough =
                capacity -> load.blocking(capacity) <= load.station().terms().target();
        if (enough.test(now)) {
            return Optional.empty();
        }
        Integer connectors = now.connectors();
        IntFunction<Capacity> withSlots =
                slots -> new Capacity(slots, now.storage(), connectors == null ? null : Math.max(connectors, slots));
        OptionalInt slots = fewestMore(now.slots(), Capacity.MAX_SLOTS, count -> enough.test(withSlots.apply(count)));
        // However large its battery, a station delivers no more than its slots can draw.
        Service service = load.station().service();
        double mostServed = now.slots() * Math.max(service.leaveRatePerHour(), service.refillRatePerHour());
        OptionalInt storage = load.ratePerHour() * (1 - load.station().terms().target()) > mostServed
                ? OptionalInt.empty()
                : fewestMore(
                        now.storage(),
                        Capacity.MAX_STORAGE,
                        count -> enough.test(new Capacity(now.slots(), count, connectors)));
        int moreConnectors =
                connectors == null || slots.isEmpty() ? 0 : Math.max(0, now.slots() + slots.getAsInt() - connectors);
        return Optional.of(new Shortfall(slots, moreConnectors, storage));
    }

    /** Doubles the step until it is enough, then bisects. */
    private static OptionalInt fewestMore(int now, int most, IntPredicate enough) {
        int tooFew = now;
        int high = Math.min(most, now + 1);
        while (!enough.test(high)) {
            if (high == most) {
                return OptionalInt.empty();
            }
            tooFew = high;
            high = Math.min(most, now + 2 * (high - now));
        }
        while (high - tooFew > 1) {
            int middle = (tooFew + high) / 2;
            if (enough.test(middle)) {
                high = middle;
            } else {
                tooFew = middle;
            }
        }
        return OptionalInt.of(high - now);
    }
}
