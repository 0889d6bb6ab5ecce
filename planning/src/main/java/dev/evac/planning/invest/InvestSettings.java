package dev.evac.planning.invest;

import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.pricing.Policies;
import dev.evac.model.text.Text;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.tariff.LogTariffs;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a planner asks. Money is spent at the start of a year, and earned at its end.
 *
 * @param budget for all that is bought, in any year
 * @param growth of traffic in a year, as a share
 * @param guesses which of the flags "growth", "years", "discount" and "price" the user left out
 * @param tariffs those that drivers are used to; null where stations have only a price
 */
public record InvestSettings(
        double budget,
        double growth,
        int years,
        double discount,
        Aim aim,
        String policy,
        DriverChanges drivers,
        long seed,
        Set<String> guesses,
        @Nullable LogTariffs tariffs) {
    public static final double USUAL_GROWTH = 0.4;
    public static final int USUAL_YEARS = 5;
    public static final double USUAL_DISCOUNT = 0.08;

    public InvestSettings {
        Require.between("--budget", budget, 0, 1e13);
        Require.between("--years", years, 1, 20);
        requireShare("--growth", growth, -0.4, 2);
        requireShare("--discount", discount, 0, 1);
        policy = Policies.parse(policy);
    }

    public InvestSettings with(@Nullable LogTariffs newTariffs) {
        return new InvestSettings(budget, growth, years, discount, aim, policy, drivers, seed, guesses, newTariffs);
    }

    /** Each year's multiple of today's sessions: that of its middle, to three decimals, and at most what a replay takes. */
    public List<Double> traffic(double yearlyGrowth) {
        return IntStream.range(0, years)
                .mapToObj(year -> Math.min(
                        ReplayDemand.MOST_FACTOR,
                        Math.rint(1000 * StrictMath.pow(1 + yearlyGrowth, year + 0.5)) / 1000))
                .toList();
    }

    /** What money is worth today, after so many years. */
    public double presentValue(double money, int afterYears) {
        return money / StrictMath.pow(1 + discount, afterYears);
    }

    private static void requireShare(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadValueException(
                    option,
                    "is a share from " + Text.plain(least) + " to " + Text.plain(most) + ", such as 0.1 for 10%, not "
                            + value);
        }
    }
}
