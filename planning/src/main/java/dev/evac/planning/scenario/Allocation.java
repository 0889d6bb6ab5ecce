package dev.evac.planning.scenario;

import static java.util.Objects.requireNonNull;

import dev.evac.model.allocation.Load;
import dev.evac.model.allocation.PhaseOne;
import dev.evac.model.allocation.PhaseTwo;
import dev.evac.model.allocation.Profit;
import dev.evac.model.allocation.Shortfall;
import dev.evac.model.demand.Catchments;
import dev.evac.model.demand.Profile;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A scenario's grid, shared out: by the paper's two phases, or for the most profit. */
public record Allocation(double ratePerHour, int budget, List<Line> lines, int unplaced, Optional<Profit> profit) {
    /**
     * One station's part.
     *
     * @param phaseOne its slots before the limits; absent when sizing for profit
     */
    public record Line(Load load, OptionalInt phaseOne, Capacity planned, Optional<Shortfall> lacks) {
        public Station station() {
            return load.station();
        }

        public Capacity before() {
            return load.station().capacity();
        }

        public OptionalDouble kw(Capacity capacity) {
            Double kw = station().service().chargerKw();
            return kw == null ? OptionalDouble.empty() : OptionalDouble.of(kw * capacity.slots());
        }
    }

    public static Allocation of(Scenario scenario, AllocationSettings settings) {
        scenario.requireSlots();
        // A scenario that asks to be compared with even slots has those as its starting point.
        Network network = (scenario.comparesEvenSlots() ? scenario.withEvenSlots() : scenario.study()).network();
        double rate = settings.rate() == null
                ? scenario.demand().profile().peak()
                : Require.positive("--rate", settings.rate(), Profile.MOST_PER_HOUR);
        int budget = settings.budget(scenario);
        Optional<Profit> profit = settings.profit(scenario);
        Map<String, Double> shares =
                Catchments.shares(network, scenario.demand().areas(), scenario.seed());
        List<Load> loads = network.stations().stream()
                .map(station -> new Load(
                        station,
                        rate * requireNonNull(shares.get(station.id())),
                        scenario.grid().limits().getOrDefault(station.id(), Capacity.MAX_SLOTS)))
                .toList();
        if (profit.isPresent()) {
            List<Capacity> sizes = profit.get().bestSizes(loads, budget);
            return new Allocation(rate, budget, lines(loads, station -> OptionalInt.empty(), sizes::get), 0, profit);
        }
        int[] first = PhaseOne.allocate(loads, budget, settings.weights());
        PhaseTwo second = PhaseTwo.of(network.surface(), loads, first);
        List<Line> lines = lines(
                loads,
                station -> OptionalInt.of(first[station]),
                station -> loads.get(station)
                        .station()
                        .capacity()
                        .withSlots(second.slots().get(station)));
        return new Allocation(rate, budget, lines, second.unplaced(), profit);
    }

    /** The scenario's file, with the planned sizes written into it. */
    public String writtenInto(ScenarioText text) {
        Map<String, Map<String, Number>> changes = new HashMap<>();
        for (Line line : lines) {
            Map<String, Number> values =
                    new TreeMap<>(Map.of("slots", (long) line.planned().slots()));
            if (line.planned().storage() != line.before().storage()) {
                values.put("storage", (long) line.planned().storage());
            }
            changes.put(line.station().id(), values);
        }
        return text.withStationValues(changes, "planned").text();
    }

    public int slotsUsed() {
        return lines.stream().mapToInt(line -> line.planned().slots()).sum();
    }

    /** The blocking of all tries together. */
    public double blocking(Function<Line, Capacity> capacity) {
        return lines.stream()
                        .mapToDouble(
                                line -> line.load().ratePerHour() * line.load().blocking(capacity.apply(line)))
                        .sum()
                / ratePerHour;
    }

    public OptionalDouble profitPerHour(List<Line> of, Function<Line, Capacity> capacity) {
        return profit.stream()
                .mapToDouble(model -> of.stream()
                        .mapToDouble(line -> model.perHour(line.load(), capacity.apply(line)))
                        .sum())
                .findAny();
    }

    private static List<Line> lines(
            List<Load> loads, IntFunction<OptionalInt> phaseOne, IntFunction<Capacity> planned) {
        return IntStream.range(0, loads.size())
                .parallel()
                .mapToObj(i -> new Line(
                        loads.get(i),
                        phaseOne.apply(i),
                        planned.apply(i),
                        Shortfall.of(loads.get(i), planned.apply(i))))
                .toList();
    }
}
