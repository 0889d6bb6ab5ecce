package dev.evac.planning.backtest;

import dev.evac.model.time.Times;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A station's time full after a split, from its weeks before it. Whole weeks keep the pattern of weekdays out of it.
 *
 * @param fitted for those weeks themselves. They are calibrated, so it is the measured figure and checks nothing.
 * @param low with {@code high}, the interval at {@link #LEVEL}
 */
public record Forecast(double fitted, double predicted, double low, double high) {
    public static final double LEVEL = 0.95;

    /**
     * Predicts for the {@code later} places.
     *
     * @param weeks those with time in service, the latest first
     * @param keptShare the share of its drivers that the station keeps if new places take their part
     */
    static Forecast of(List<FittedWeek> weeks, PlacesInService later, double meanStayHours, double keptShare) {
        double predicted = recentMean(weeks, later);
        double margin = margin(weeks, later, meanStayHours);
        double low = share(angle(predicted) - margin);
        return new Forecast(
                mean(weeks, week -> week.timeFullWith(week.places())),
                predicted,
                Math.min(low, later.timeFull(keptShare * later.loadAt(low))),
                share(angle(predicted) + margin));
    }

    public boolean covers(double timeFull) {
        return low <= timeFull && timeFull <= high;
    }

    /**
     * Nobody knows when demand last changed, so every week is tried as that time: this is the mean of the last week's
     * time full, the last two weeks', and so on to that of them all.
     */
    private static double recentMean(List<FittedWeek> weeks, PlacesInService later) {
        double length = 0;
        double full = 0;
        double sum = 0;
        for (FittedWeek week : weeks) {
            length += week.length();
            full += week.length() * week.timeFullWith(later);
            sum += week.length() * full / length;
        }
        return Math.min(1, sum / length);
    }

    /**
     * The margin for one more week, as an angle. Demand drifts, so the mean of many later weeks is taken to be no surer
     * than a single one.
     */
    private static double margin(List<FittedWeek> weeks, PlacesInService later, double meanStayHours) {
        double length = weeks.stream().mapToDouble(FittedWeek::length).sum();
        double centre = mean(weeks, week -> angle(week.timeFullWith(later)));
        double squares = length * mean(weeks, week -> Math.pow(angle(week.timeFullWith(later)) - centre, 2));
        double betweenWeeks = squares / Math.max(1, weeks.size() - 1);

        // Weeks can agree by luck. Full spells that come at random, and end when any car leaves, vary by this much.
        double spellHours = meanStayHours * later.hours() / later.placeHours();
        double byChance = spellHours / (2 * Times.HOURS_PER_WEEK);

        double variance =
                Math.max(betweenWeeks, byChance) * (1 + 1 / length) + byChance * Times.HOURS_PER_WEEK / later.hours();
        // That floor is given two degrees of freedom, so that a single week has an interval too.
        TDistribution spread = new TDistribution(null, weeks.size() + 1);
        return spread.inverseCumulativeProbability((1 + LEVEL) / 2) * Math.sqrt(variance);
    }

    private static double mean(List<FittedWeek> weeks, ToDoubleFunction<FittedWeek> value) {
        return weeks.stream()
                        .mapToDouble(week -> week.length() * value.applyAsDouble(week))
                        .sum()
                / weeks.stream().mapToDouble(FittedWeek::length).sum();
    }

    /** On this scale a share varies about as much near 0 or 1 as in between. */
    private static double angle(double share) {
        return Math.asin(Math.sqrt(share));
    }

    private static double share(double angle) {
        return Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
    }
}
