package dev.evac.producers.costs;

import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.SpeedClass;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What it costs to build and run chargers. {@code examples/costs.toml} explains each figure.
 *
 * @param price of a kWh to drivers, for a network that has none
 * @param battery null if none may be bought
 * @param guesses the keys, such as "connection.step_kw", that the user left out, so that the example's stand in
 */
public record CostSheet(
        String currency,
        double price,
        List<ChargerOffer> chargers,
        ConnectionCosts connection,
        @Nullable BatteryOffer battery,
        double upkeepShare,
        PriceSchedule energy,
        double monthlyPerPeakKw,
        Set<String> guesses) {
    /** {@code kw} is at each place. */
    public record ChargerOffer(SpeedClass speedClass, double kw, int places, double cost) {}

    public record ConnectionCosts(double perKw, double perChange, double yearlyPerKw, double stepKw) {}

    public record BatteryOffer(double kwh, double kw, double cost) {}
}
