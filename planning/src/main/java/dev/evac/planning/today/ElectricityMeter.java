package dev.evac.planning.today;

import dev.evac.model.network.SiteBattery;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.time.Times;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.recent.RecentPeriod;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What one connection's chargers cost in electricity in a year, from its load in a replay of the recent period. */
public final class ElectricityMeter {
    private static final int MONTHS = 12;

    /**
     * The period that is replayed, with what power costs in it.
     *
     * @param energyByWindow from the period's start. Cars that charge on after its end pay as a week earlier.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Rates(RecentPeriod period, double[] energyByWindow, double monthlyPerPeakKw) {
        public static Rates of(RecentPeriod period, CostSheet costs) {
            return new Rates(
                    period,
                    LongStream.rangeClosed(Times.windowOf(period.from()), Times.windowOf(period.to() + Times.WEEK))
                            .mapToDouble(window -> costs.energy().priceAt(window * Times.WINDOW + Times.WINDOW / 2))
                            .toArray(),
                    costs.monthlyPerPeakKw());
        }

        private double energyIn(int window) {
            int known = window;
            while (known >= energyByWindow.length) {
                known -= (int) (Times.WEEK / Times.WINDOW);
            }
            return energyByWindow[known];
        }
    }

    private final Rates rates;
    private final @Nullable SiteBattery battery;

    /** A connection whose stations are in two zones has two rows for a window, which add up. */
    private final double[] kwByWindow;

    /** A calendar month that the period only touches would have too low a peak, so it is cut into equal months. */
    private final double[] monthlyPeakKw;

    private double energyCost;
    private double batteryDebt;

    public ElectricityMeter(Rates rates, @Nullable SiteBattery battery) {
        this.rates = rates;
        this.battery = battery;
        kwByWindow = new double[rates.energyByWindow().length];
        monthlyPeakKw =
                new double[(int) Math.max(1, Math.round(MONTHS / rates.period().perYear()))];
    }

    public void add(ConnectionWindow row) {
        RecentPeriod period = rates.period();
        int window = (int) (Times.windowOf(row.windowStart()) - Times.windowOf(period.from()));
        double kw = row.loadKw() - row.otherLoadKw();
        energyCost += kw / Times.WINDOWS_PER_HOUR * rates.energyIn(window);
        if (window < kwByWindow.length) {
            kwByWindow[window] += kw;
            kw = kwByWindow[window];
        }
        int month = (int) Math.min(
                monthlyPeakKw.length - 1,
                Math.max(0, row.windowStart() - period.from()) * monthlyPeakKw.length / (period.to() - period.from()));
        monthlyPeakKw[month] = Math.max(monthlyPeakKw[month], kw);
        // A battery starts full, so what it then lacks at the end was never bought.
        Double stored = row.batteryKwh();
        batteryDebt = stored == null || battery == null
                ? 0
                : (battery.kwh() - stored) / battery.efficiency() * rates.energyIn(window);
    }

    public double energyCost() {
        return rates.period().perYear() * (energyCost + batteryDebt);
    }

    public double demandCharge() {
        return MONTHS
                * rates.monthlyPerPeakKw()
                * Arrays.stream(monthlyPeakKw).average().orElseThrow();
    }
}
