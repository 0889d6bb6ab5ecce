package dev.evac.planning.tariff;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.Tally;
import dev.evac.planning.today.ElectricityMeter;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Takes in the rows of a replay of the recent period under tariffs, and makes a year of them. */
final class TrialMeter implements Consumer<Row> {
    private final ElectricityMeter.Rates rates;
    private final Map<String, Station> stations;
    private final Map<String, ElectricityMeter> connections = new TreeMap<>();
    private final Tally load = new Tally();
    private double takings;
    private double idleFees;

    TrialMeter(Study study, ElectricityMeter.Rates rates) {
        this.rates = rates;
        stations = study.network().stations().stream().collect(Collectors.toMap(Station::id, station -> station));
        stations.values().stream()
                .map(Station::supply)
                .filter(Objects::nonNull)
                .map(Supply::connection)
                .forEach(connection -> connections.computeIfAbsent(
                        connection.id(), id -> new ElectricityMeter(rates, connection.battery())));
    }

    @Override
    public void accept(Row row) {
        if (row instanceof ConnectionWindow window) {
            load.accept(window);
            requireNonNull(connections.get(window.connection())).add(window);
        } else if (row instanceof Outcome outcome && outcome.idleFee() != null) {
            ChargingTariff tariff = requireNonNull(
                    requireNonNull(stations.get(outcome.station())).terms().tariff());
            takings += outcome.takings();
            idleFees += tariff.netOf(Math.max(0, outcome.idleFee() - requireNonNull(outcome.capDiscount())));
        }
    }

    Map<YearFigure, Double> finish(Summary summary) {
        double perYear = rates.period().perYear();
        Map<YearFigure, Double> year = new EnumMap<>(YearFigure.class);
        year.put(YearFigure.SERVED, perYear * (double) summary.served());
        year.put(YearFigure.DECLINED, perYear * (double) summary.declined());
        year.put(YearFigure.BLOCKED, perYear * (double) summary.blocked());
        year.put(YearFigure.KWH, perYear * summary.kwh());
        year.put(YearFigure.TAKINGS, perYear * takings);
        year.put(YearFigure.IDLE_FEES, perYear * idleFees);
        if (!connections.isEmpty()) {
            double bill = connections.values().stream()
                    .mapToDouble(meter -> meter.energyCost() + meter.demandCharge())
                    .sum();
            year.put(YearFigure.PEAK_KW, load.peakKw().orElse(0));
            year.put(YearFigure.ELECTRICITY, bill);
            year.put(YearFigure.TAKINGS_LESS_ELECTRICITY, perYear * takings - bill);
        }
        return year;
    }
}
