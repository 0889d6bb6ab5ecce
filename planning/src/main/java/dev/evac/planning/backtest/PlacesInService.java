package dev.evac.planning.backtest;

import dev.evac.model.chain.Chain;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Service;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * How long a station has each number of places in a period, and what the chain makes of them. A <em>load</em> is the
 * drivers who come during one mean stay.
 */
record PlacesInService(Map<Integer, Double> hoursByPlaces) {
    private static final Service UNIT_STAY = Service.of(1, Service.REFILL_PER_LEAVE_RATE);

    /** {@code service} is one station's, in order of time. */
    static PlacesInService between(List<CapacityChange> service, long from, long to) {
        Map<Integer, Double> hours = new TreeMap<>();
        for (int i = 0; i < service.size(); i++) {
            int places = service.get(i).capacity().places();
            long since = Math.max(from, service.get(i).time());
            long until =
                    i + 1 < service.size() ? Math.min(to, service.get(i + 1).time()) : to;
            if (places > 0 && until > since) {
                hours.merge(Math.min(places, Capacity.MAX_SLOTS), Times.toHours(until - since), Double::sum);
            }
        }
        return new PlacesInService(hours);
    }

    double hours() {
        return sum(places -> 1);
    }

    double placeHours() {
        return sum(places -> places);
    }

    double timeFull(double load) {
        return sum(places -> Chain.of(Capacity.ofPlaces(places), UNIT_STAY).blocking(load)) / hours();
    }

    /** The load at which the chain is full for this share of the time. */
    double loadAt(double timeFull) {
        if (timeFull >= timeFull(Chain.HIGHEST_RATE)) {
            return Chain.HIGHEST_RATE;
        }
        double high = 1;
        while (timeFull(high) < timeFull) {
            high = Math.min(2 * high, Chain.HIGHEST_RATE);
        }
        return new BrentSolver(1e-12, 1e-12).solve(500, load -> timeFull(load) - timeFull, 0, high);
    }

    private double sum(IntToDoubleFunction ofPlaces) {
        return hoursByPlaces.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * ofPlaces.applyAsDouble(entry.getKey()))
                .sum();
    }
}
