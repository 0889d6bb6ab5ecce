package dev.evac.cli.plan;

import dev.evac.model.allocation.PhaseOne;
import dev.evac.model.allocation.Profit;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Station;
import dev.evac.model.settings.PriceUnit;
import dev.evac.producers.scenario.Scenario;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code evac plan} for a scenario. */
final class AllocationOptions {
    @Option(names = "--rate", paramLabel = "N", description = "Plan for this many drivers an hour. Default: the peak.")
    @Nullable
    Double rate;

    @Option(names = "--grid-slots", paramLabel = "N", description = "Slots to share out. Default: the scenario's.")
    @Nullable
    Integer gridSlots;

    @Option(names = "--grid-kw", paramLabel = "KW", description = "The same in kW, where all chargers have one power.")
    @Nullable
    Double gridKw;

    @Option(
            names = "--weights",
            paramLabel = "demand|equal",
            description = "equal is the paper's plain sum. Default: demand.")
    PhaseOne.Weights weights = PhaseOne.Weights.DEMAND;

    @Option(
            names = "--slot-cost",
            paramLabel = "X",
            description = "Hourly cost of a slot. With --storage-cost, size for profit.")
    @Nullable
    Double slotCost;

    @Option(names = "--storage-cost", paramLabel = "X", description = "Hourly cost of one charge of battery.")
    @Nullable
    Double storageCost;

    int budget(Scenario scenario) {
        List<Station> stations = scenario.study().network().stations();
        if (gridKw != null && gridSlots != null) {
            throw new BadInputException("--grid-kw and --grid-slots say the same thing. Give one.");
        }
        if (gridKw != null) {
            Double kw = stations.get(0).service().chargerKw();
            if (kw == null
                    || !stations.stream()
                            .allMatch(station -> kw.equals(station.service().chargerKw()))) {
                throw new BadInputException(
                        "--grid-kw needs one kw for all the scenario's stations. Set it in [defaults], or use --grid-slots.");
            }
            return BigDecimal.valueOf(Require.positive("--grid-kw", gridKw, 1e9 * kw))
                    .divideToIntegralValue(BigDecimal.valueOf(kw))
                    .intValue();
        }
        Integer stated = gridSlots == null ? scenario.grid().slots() : gridSlots;
        return stated != null
                ? stated
                : stations.stream()
                        .mapToInt(station -> station.capacity().slots())
                        .sum();
    }

    Optional<Profit> profit(Scenario scenario) {
        if (slotCost == null && storageCost == null) {
            return Optional.empty();
        }
        if (slotCost == null || storageCost == null) {
            throw new BadInputException("Sizing for profit needs both --slot-cost and --storage-cost. Add the other.");
        }
        if (scenario.study().tariff().unit() == PriceUnit.INDEX) {
            throw new BadInputException("The scenario has no prices, so it has no profit. Add price to [defaults].");
        }
        return Optional.of(new Profit(
                scenario.study().tariff(),
                Require.positive("--slot-cost", slotCost, 1e9),
                Require.positive("--storage-cost", storageCost, 1e9),
                rate == null ? scenario.demand().sharesOfPeak() : List.of(1.0)));
    }
}
