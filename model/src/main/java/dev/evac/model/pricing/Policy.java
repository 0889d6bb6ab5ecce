package dev.evac.model.pricing;

import dev.evac.model.api.Internal;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A way to price and route. To add one, write its class and name it in {@link Policies}. */
public interface Policy {
    /** What informed drivers go by. */
    enum Guidance {
        /** Nothing: all go to the nearest station. */
        NONE,
        /** Which stations have room. */
        ROOM,
        /** What each station would cost them. */
        PRICE
    }

    /** What can change a station's price, and so when the controller asks for it again. */
    enum Trigger {
        NOTHING,
        /** The close of a window. */
        WINDOW,
        /** That, or any change at the station. */
        STATION,
        /** That, or any change in the zone. */
        ZONE
    }

    Guidance guidance();

    Trigger trigger();

    /** The price to post. The controller rounds it to the price step, and holds it between normal and the cap. */
    double price(StationView station);

    /** How {@link #price} comes about now. It changes nothing. */
    default Working working(StationView station) {
        return Working.given("The policy gives no formula.", price(station));
    }

    boolean takesRouted(StationView station);

    /**
     * Under {@link Trigger#ZONE}, hands on the number of each of the zone's stations that has changed since the last call,
     * or whose price or routing may have, in rising order.
     */
    @Internal
    default void forEachRevised(int stations, IntConsumer action) {
        IntStream.range(0, stations).forEach(action);
    }
}
