package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import dev.evac.planning.grid.ConnectionRun;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.tariff.LogTariffs;
import dev.evac.planning.today.ElectricityMeter;
import dev.evac.planning.today.Today;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes in one site's rows from a replay of the recent period, and makes a year of them. */
final class YearMeter implements Consumer<Row> {
    /**
     * What a replay's rows are worth.
     *
     * @param pricePerUnit of a normal price: 1 where that is money, and the price of a kWh where it is an index
     * @param tariffs null where stations have only a price
     */
    record Rates(
            ElectricityMeter.Rates electricity,
            double pricePerUnit,
            @Nullable LogTariffs tariffs) {
        static Rates of(Today today, CostSheet costs, @Nullable LogTariffs tariffs) {
            return new Rates(
                    ElectricityMeter.Rates.of(today.period(), costs),
                    today.survey().tariff() == null && tariffs == null ? costs.price() : 1,
                    tariffs);
        }
    }

    private static final class Sums {
        @Nullable
        ChargingTariff tariff;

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
    private final ElectricityMeter electricity;
    private final Rates rates;
    private final Map<String, Sums> byStation = new HashMap<>();
    private final ConnectionRun run;

    private double waitMinutes;
    private boolean slowed;

    YearMeter(InvestSite site, Build build, Rates rates) {
        this.build = build;
        electricity = new ElectricityMeter(
                rates.electricity(), site.connection(build, 0).battery());
        this.site = site;
        this.rates = rates;
        List<Station> stations =
                site.stations.stream().map(SurveyedStation::station).toList();
        for (Station station : stations) {
            Sums sums = byStation.computeIfAbsent(station.id(), id -> new Sums());
            sums.dc = station.speedClass() == SpeedClass.DC;
            sums.tariff = rates.tariffs() == null ? null : rates.tariffs().at(station);
        }
        run = new ConnectionRun(stations);
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ConnectionWindow window) {
            electricity.add(window);
            slowed |= window.limitedSeconds() > 0;
        } else if (row instanceof Outcome outcome && outcome.result() != Result.DECLINED) {
            run.accept(row);

            add(outcome, requireNonNull(byStation.get(outcome.station())));
        }
    }

    SiteYear finish() {
        double perYear = rates.electricity().period().perYear();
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
                electricity.energyCost(),
                electricity.demandCharge(),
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
        ChargingTariff tariff = sums.tariff;
        double price =
                tariff == null ? outcome.normalPrice() * rates.pricePerUnit() : tariff.netOf(outcome.normalPrice());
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
            sums.takings += tariff == null ? price * kwh : kwh == 0 ? 0 : withoutExtras(outcome, tariff);
        }
        sums.undeliveredKwh += requireNonNull(outcome.undeliveredKwh());
        sums.missed += price * outcome.undeliveredKwh();
    }

    /** Surcharges and idle fees are there to be avoided, so no plan is built on them. */
    private static double withoutExtras(Outcome outcome, ChargingTariff tariff) {
        double extras = requireNonNull(outcome.surcharge()) + requireNonNull(outcome.idleFee());
        return outcome.takings() - tariff.netOf(Math.max(0, extras - requireNonNull(outcome.capDiscount())));
    }
}
