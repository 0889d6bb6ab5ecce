package dev.evac.model.pricing;

import dev.evac.model.chain.Displacement;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Station;

/** A station as the controller knows it, now. Only stations with a place in service are priced. */
public interface StationView {
    /** The station's number in its zone. */
    int number();

    Station station();

    /** The part of the station that is in service. */
    Capacity inService();

    double ratePerHour();

    /** A steadier rate, for looking ahead. */
    double smoothedRatePerHour();

    double thresholdPerHour();

    /** How many more routed drivers fit under the threshold in this window. */
    double quota();

    int busy();

    int charges();

    /** Informed drivers who have set off for this station. */
    int onTheWay();

    /** The displacement of the station's states at about this rate. */
    Displacement displacementNear(double ratePerHour);

    /** The factor, 1 or more, by which expected blocking makes the station seem dearer to drivers. */
    double crowding();

    /** The price without congestion, now. */
    default double normalPrice() {
        return station().terms().normalPrice();
    }

    /** The price is not above this, now. */
    default double priceCap() {
        return station().terms().capAt(normalPrice());
    }

    /** The posted price. */
    double price();

    /** How many more cars would get enough power to be worth routing here. */
    default int poweredCars() {
        return Integer.MAX_VALUE;
    }

    /** How many more cars would find a free place with power behind it. */
    default int room() {
        return Math.min(inService().free(busy(), charges()), poweredCars());
    }

    /** Whether there would be no room once everyone on the way had arrived. */
    default boolean isExpectedFull() {
        return room() <= onTheWay();
    }

    /** The displacement at the smoothed rate, once everyone on the way has arrived. */
    default double expectedDisplacement() {
        int expected = busy() + onTheWay();
        int fromBattery = Math.max(0, expected - Math.max(busy(), inService().slots()));
        return displacementNear(smoothedRatePerHour()).at(expected, charges() - fromBattery);
    }
}
