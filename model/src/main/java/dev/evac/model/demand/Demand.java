package dev.evac.model.demand;

import dev.evac.model.event.Event;
import dev.evac.model.network.Network;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** The drivers of a run. The same seed always gives the same drivers. */
public interface Demand {
    /** One new driver, and the index of the zone to which the request goes. */
    record Arrival(long time, int zone, Event.Request request) {}

    /** No driver appears before this. */
    long start();

    /** Nor after this. */
    long end();

    /** About how many drivers there are. */
    long expectedDrivers();

    /**
     * The drivers in order of time, a few thousand to a batch. Stepping the iterator is cheap; the work is in the
     * suppliers, which may run on any thread and in any order.
     */
    Iterator<Supplier<List<Arrival>>> batches(Network network, long seed);
}
