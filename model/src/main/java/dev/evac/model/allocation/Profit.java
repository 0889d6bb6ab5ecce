package dev.evac.model.allocation;

import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.settings.Tariff;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A station's profit per hour: bills, less penalties for blocked tries, less the hourly cost of slots and battery.
 *
 * @param demandShares the load through the day, as equally long parts, each a share of the busiest rate; equipment
 *     costs money in the quiet hours too
 */
public record Profit(Tariff tariff, double slotCost, double storageCost, List<Double> demandShares) {
    public Profit {
        Require.positive("slot-cost", slotCost, 1e9);
        Require.positive("storage-cost", storageCost, 1e9);
    }

    public double perHour(Load load, Capacity capacity) {
        double sum = 0;
        for (double share : demandShares) {
            double rate = share * load.ratePerHour();
            double blocking = load.blocking(capacity, rate);
            sum += rate * ((1 - blocking) * bill(load) - blocking * tariff.penalty());
        }
        return sum / demandShares.size() - capacity.slots() * slotCost - capacity.storage() * storageCost;
    }

    /** The sizes with the most profit in all, within each station's limit and the grid's budget. */
    public List<Capacity> bestSizes(List<Load> loads, int budget) {
        List<List<Capacity>> options =
                loads.parallelStream().map(this::bestForEachSlotCount).toList();
        List<double[]> losses = IntStream.range(0, loads.size())
                .mapToObj(station -> options.get(station).stream()
                        .mapToDouble(capacity -> -perHour(loads.get(station), capacity))
                        .toArray())
                .toList();
        int[] slots = Knapsack.solve(losses, budget);
        return IntStream.range(0, loads.size())
                .mapToObj(station -> options.get(station).get(slots[station] - 1))
                .toList();
    }

    private List<Capacity> bestForEachSlotCount(Load load) {
        double meanShare =
                demandShares.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        double allServed = meanShare * load.ratePerHour() * bill(load);
        Integer connectors = load.station().capacity().connectors();
        List<Capacity> best = new ArrayList<>();
        double most = Double.NEGATIVE_INFINITY;
        for (int slots = 1; slots <= load.limit() && allServed - slots * slotCost > most; slots++) {
            // Each further charge of battery saves fewer drivers than the last, so the first loss ends the search.
            int storage = 0;
            double profit = perHour(load, new Capacity(slots, 0, connectors));
            for (; storage < Capacity.MAX_STORAGE; storage++) {
                double next = perHour(load, new Capacity(slots, storage + 1, connectors));
                if (next <= profit) {
                    break;
                }
                profit = next;
            }
            best.add(new Capacity(slots, storage, connectors));
            most = Math.max(most, profit);
        }
        return best;
    }

    private double bill(Load load) {
        return load.station().terms().normalPrice()
                * tariff.unitsOf(load.station().service().typicalKwh());
    }
}
