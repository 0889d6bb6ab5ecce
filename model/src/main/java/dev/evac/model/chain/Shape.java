package dev.evac.model.chain;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;

/** All that the chain depends on but the arrival rate. Storage is 0 wherever the battery cannot be used. */
record Shape(int slots, int storage, int places, double leaveRate, double refillRate) {
    static Shape of(Capacity capacity, Service service) {
        int places = capacity.places();
        return places <= capacity.slots()
                ? new Shape(places, 0, places, service.leaveRatePerHour(), 0)
                : new Shape(
                        capacity.slots(),
                        capacity.storage(),
                        places,
                        service.leaveRatePerHour(),
                        service.refillRatePerHour());
    }

    /** The blocking of the slots alone. */
    double erlangB(double rate) {
        double load = rate / leaveRate;
        double blocking = 1;
        for (int n = 1; n <= slots; n++) {
            blocking = load * blocking / (n + load * blocking);
        }
        return blocking;
    }
}
