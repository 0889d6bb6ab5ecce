package dev.evac.model.chain;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import org.jspecify.annotations.Nullable;

/**
 * All that the chain depends on but the arrival rate. Storage is 0 wherever the battery cannot be used.
 *
 * @param sharing null where every car has all the power that it wants
 */
record Shape(
        int slots,
        int storage,
        int places,
        double leaveRate,
        double refillRate,
        @Nullable SharedPower sharing) {
    static Shape of(Capacity capacity, Service service) {
        int places = capacity.places();
        return places <= capacity.slots()
                ? new Shape(places, 0, places, service.leaveRatePerHour(), 0, null)
                : new Shape(
                        capacity.slots(),
                        capacity.storage(),
                        places,
                        service.leaveRatePerHour(),
                        service.refillRatePerHour(),
                        null);
    }

    static Shape sharing(int places, double leaveRate, SharedPower power) {
        return new Shape(places, 0, places, leaveRate, 0, power.fromGrid() >= places ? null : power);
    }

    /** How many cars' worth of power there is at this rate. With more cars than that, they leave no faster. */
    double powered(double rate) {
        return sharing == null ? slots : sharing.at(rate / leaveRate);
    }

    /** The blocking with no stored charge. Where power is shared, it is Erlang's recursion with slower departures. */
    double erlangB(double rate) {
        double load = rate / leaveRate;
        double powered = powered(rate);
        double blocking = 1;
        for (int n = 1; n <= slots; n++) {
            blocking = load * blocking / (Math.min(n, powered) + load * blocking);
        }
        return blocking;
    }

    /** By Little's law, from the mean of the cars in the chain cut off at each number of places in turn. */
    double meanStayHours(double rate) {
        if (sharing == null || rate == 0) {
            return 1 / (leaveRate * Math.min(1, sharing == null ? 1 : powered(0)));
        }
        double load = rate / leaveRate;
        double powered = powered(rate);
        double blocking = 1;
        double cars = 0;
        for (int n = 1; n <= slots; n++) {
            blocking = load * blocking / (Math.min(n, powered) + load * blocking);
            cars += (n - cars) * blocking;
        }
        return cars / (rate * (1 - blocking));
    }
}
