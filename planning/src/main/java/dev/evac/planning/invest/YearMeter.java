package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import dev.evac.planning.grid.ConnectionRun;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.today.Today;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.recent.RecentPeriod;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes in one site's rows from a replay of the recent period, and makes a year of them. */
final class YearMeter implements Consumer<Row> {
    private static final int MONTHS = 12;

    /**
     * The period that is replayed, with what its rows are worth.
     *
     * @param pricePerUnit of a normal price: 1 where that is money, and the price of a kWh where it is an index
     * @param energyByWindow from the period's start. Cars that charge on after its end pay as a week earlier.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Rates(RecentPeriod period, double pricePerUnit, double[] energyByWindow) {
        static Rates of(Today today, CostSheet costs) {
            RecentPeriod period = today.period();
            return new Rates(
                    period,
                    today.survey().tariff() == null ? costs.price() : 1,
                    LongStream.rangeClosed(Times.windowOf(period.from()), Times.windowOf(period.to() + Times.WEEK))
                            .mapToDouble(window -> costs.energy().priceAt(window * Times.WINDOW + Times.WINDOW / 2))
                            .toArray());
        }

        double energyAt(long time) {
            long window = Times.windowOf(time) - Times.windowOf(period.from());
            while (window >= energyByWindow.length) {
                window -= Times.WEEK / Times.WINDOW;
            }
            return energyByWindow[(int) window];
        }
    }

    private static final class Sums {
        boolean dc;
        long served;
        long blocked;
        double kwh;
        double undeliveredKwh;
        double takings;
        double missed;
    }

    private final InvestSite site;
    private final Build build;
    private final @Nullable SiteBattery battery;
    private final Rates rates;
    private final Map<String, Sums> byStation = new HashMap<>();
    private final ConnectionRun run;

    /** A calendar month that the period only touches would have too low a peak, so it is cut into equal months. */
    private final double[] monthlyPeakKw;

    private double energyCost;
    private double batteryDebt;
    private double waitMinutes;
    private boolean slowed;

    YearMeter(InvestSite site, Build build, Rates rates) {
        this.build = build;
        battery = site.connection(build, 0).battery();
        this.site = site;
        this.rates = rates;
        List<Station> stations =
                site.stations.stream().map(SurveyedStation::station).toList();
        stations.forEach(station ->
                byStation.computeIfAbsent(station.id(), id -> new Sums()).dc = station.speedClass() == SpeedClass.DC);
        run = new ConnectionRun(stations);
        monthlyPeakKw =
                new double[(int) Math.max(1, Math.round(MONTHS / rates.period().perYear()))];
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ConnectionWindow window) {
            RecentPeriod period = rates.period();
            double kw = window.loadKw() - window.otherLoadKw();
            int month = (int) Math.min(
                    monthlyPeakKw.length - 1,
                    Math.max(0, window.windowStart() - period.from())
                            * monthlyPeakKw.length
                            / (period.to() - period.from()));
            monthlyPeakKw[month] = Math.max(monthlyPeakKw[month], kw);
            energyCost += kw / Times.WINDOWS_PER_HOUR * rates.energyAt(window.windowStart());
            // A battery starts full, so what it then lacks at the end was never bought.
            Double stored = window.batteryKwh();
            batteryDebt = stored == null || battery == null
                    ? 0
                    : (battery.kwh() - stored) / battery.efficiency() * rates.energyAt(window.windowStart());
            slowed |= window.limitedSeconds() > 0;
        } else if (row instanceof Outcome outcome && outcome.result() != Result.DECLINED) {
            run.accept(row);

            add(outcome, requireNonNull(byStation.get(outcome.station())));
        }
    }

    SiteYear finish() {
        double perYear = rates.period().perYear();
        double beyondTarget = 0;
        List<Double> missed = new ArrayList<>();
        for (SurveyedStation surveyed : site.stations) {
            Sums sums = requireNonNull(byStation.get(surveyed.station().id()));
            double leftShort = sums.undeliveredKwh == 0
                    ? 0
                    : (double) sums.served * sums.undeliveredKwh / (sums.kwh + sums.undeliveredKwh);
            beyondTarget += Math.max(
                    0,
                    (double) sums.blocked
                            + leftShort
                            - surveyed.station().terms().target() * (double) (sums.served + sums.blocked));
            missed.add(perYear * sums.missed);
        }
        ToDoubleFunction<ToDoubleFunction<Sums>> yearly = figure ->
                perYear * byStation.values().stream().mapToDouble(figure).sum();
        Accounts accounts = new Accounts(
                yearly.applyAsDouble(sums -> (double) sums.served),
                yearly.applyAsDouble(sums -> (double) sums.blocked),
                perYear * beyondTarget,
                yearly.applyAsDouble(sums -> sums.kwh),
                yearly.applyAsDouble(sums -> sums.takings),
                perYear * (energyCost + batteryDebt),
                MONTHS
                        * site.costs.monthlyPerPeakKw()
                        * Arrays.stream(monthlyPeakKw).average().orElseThrow(),
                site.yearlyConnectionCharge(build),
                site.yearlyUpkeep(build));
        return new SiteYear(
                accounts,
                run.cost().plus(new DriverCost(0, 0, 0, waitMinutes, 0, 0, 0)),
                run.cost().meanDelayMinutes(),
                missed,
                slowed);
    }

    private void add(Outcome outcome, Sums sums) {
        double price = outcome.normalPrice() * rates.pricePerUnit();
        double kwh = Math.max(0, requireNonNull(outcome.kwh()));
        waitMinutes += sums.dc ? outcome.waitSeconds() / 60 : 0;
        if (outcome.result() == Result.BLOCKED) {
            sums.blocked++;
            sums.missed += price * kwh;
            return;
        }
        sums.served++;
        // Energy that no charger could give draws no load, so it would be sold at no cost.
        if (kwh
                <= RecordedCharge.MOST_KW
                        * (Times.toHours(outcome.leftAt() - outcome.arrivedAt()) - outcome.waitSeconds() / 3600)) {
            sums.kwh += kwh;
            sums.takings += price * kwh;
        }
        sums.undeliveredKwh += requireNonNull(outcome.undeliveredKwh());
        sums.missed += price * outcome.undeliveredKwh();
    }
}
