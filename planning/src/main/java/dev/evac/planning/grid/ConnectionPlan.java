package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.planning.advice.PowerBounds;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one connection draws, and what it needs. All peaks are 15-minute means, and all limits include the other load.
 *
 * @param listed its limits as the list gives them, under which {@code load} and {@code months} are
 * @param battery the listed one, or else the one that was tried
 * @param needed the smallest whole number of kW, with no battery, at which drivers stay within the bounds
 * @param sizes ascending, with no battery; {@code sizesWithBattery} has the same limits
 */
public record ConnectionPlan(
        GridConnection connection,
        List<Station> stations,
        LoadProfile load,
        List<MonthPeak> months,
        Size listed,
        Size unlimited,
        SiteBattery battery,
        Size needed,
        Size neededWithBattery,
        List<Size> sizes,
        List<Size> sizesWithBattery) {
    /**
     * The connection at one limit, or with none.
     *
     * @param longDelayMinutes the 95th percentile of DC cars' delays
     */
    public record Size(@Nullable Double limitKw, double peakKw, DriverCost cost, double longDelayMinutes) {
        /** For a size that has a limit. */
        public double kw() {
            return requireNonNull(limitKw);
        }
    }

    /** A month's peak, with the least and the most that it is under the other shapes of {@link CurveShape}. */
    public record MonthPeak(YearMonth month, double kw, double lowKw, double highKw) {}

    public String id() {
        return connection.id();
    }

    /** What its chargers could draw together. */
    public double nameplateKw() {
        return Supply.nameplateKw(stations.stream()
                .flatMap(station -> requireNonNull(station.supply()).chargers().stream())
                .toList());
    }

    public double peakLowKw() {
        return months.stream().mapToDouble(MonthPeak::lowKw).max().orElse(listed.peakKw());
    }

    public double peakHighKw() {
        return months.stream().mapToDouble(MonthPeak::highKw).max().orElse(listed.peakKw());
    }

    /** Whether the limits that the list gives cost drivers more than the bounds. */
    public boolean isShort(PowerBounds bounds) {
        return !listed.cost().isWithin(bounds, unlimited.cost());
    }
}
