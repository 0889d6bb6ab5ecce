package dev.evac.model.allocation;

import dev.evac.model.chain.Chain;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Station;

/**
 * A station with the demand that it is planned for.
 *
 * @param ratePerHour at the busiest time
 * @param limit the most slots that it can have
 */
public record Load(Station station, double ratePerHour, int limit) {
    public Load {
        limit = Math.min(limit, mostSlots(station));
    }

    /** More slots than connectors would charge no more cars. */
    int mostSlots() {
        return mostSlots(station);
    }

    public double blocking(Capacity capacity) {
        return blocking(capacity, ratePerHour);
    }

    double blocking(Capacity capacity, double rate) {
        return new Chain(capacity, station.service()).blocking(rate);
    }

    private static int mostSlots(Station station) {
        Integer connectors = station.capacity().connectors();
        return connectors == null ? Capacity.MAX_SLOTS : Math.max(1, Math.min(connectors, Capacity.MAX_SLOTS));
    }
}
