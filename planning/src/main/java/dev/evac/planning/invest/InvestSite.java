package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Surface;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.StandingStations;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One connection with its stations in service, and what a {@link Build} makes of it and costs there. */
final class InvestSite {
    /** As it is today, under the id that its stations share. */
    final GridConnection connection;

    final List<SurveyedStation> stations;
    final CostSheet costs;

    /** Its size today. Where the list gives none, it is taken as just enough for the chargers. */
    private final double todayKw;

    private InvestSite(String id, List<SurveyedStation> stations, CostSheet costs) {
        this.stations = stations;
        this.costs = costs;
        connection = stations.get(0).connection().withId(id);
        todayKw = Objects.requireNonNullElseGet(connection.limitKw(), () -> Math.ceil(ampleKw(Build.NONE)));
    }

    static List<InvestSite> of(Survey today, CostSheet costs) {
        return today.stations().stream()
                .filter(SurveyedStation::isEverInService)
                .collect(Collectors.groupingBy(SurveyedStation::proposedConnection, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(site -> new InvestSite(site.getKey(), site.getValue(), costs))
                .toList();
    }

    /** The kW that builds, one for each site, add to each tree's feeder. */
    static Map<String, Double> addedToFeeders(List<InvestSite> sites, List<Build> builds) {
        Map<String, Double> added = new HashMap<>();
        for (int index = 0; index < sites.size(); index++) {
            InvestSite site = sites.get(index);
            added.merge(
                    site.connection.tree(),
                    builds.get(index).feederSteps() * site.costs.connection().stepKw(),
                    Double::sum);
        }
        return added;
    }

    /** To its nearest station of the same class; infinite if it has none, or a position is not known. */
    double milesFrom(Station other) {
        return stations.stream()
                .map(SurveyedStation::station)
                .filter(own ->
                        own.speedClass() == other.speedClass() && own.position() != null && other.position() != null)
                .mapToDouble(
                        own -> Surface.GLOBE.miles(requireNonNull(own.position()), requireNonNull(other.position())))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    double limitKw(Build build) {
        return todayKw + build.gridSteps() * costs.connection().stepKw();
    }

    /** The size at which no charger would ever be short of power. */
    double ampleKw(Build build) {
        return connection.otherLoadKw()
                + IntStream.range(0, stations.size())
                        .mapToDouble(station -> Supply.nameplateKw(requireNonNull(
                                        station(station, build, connection).supply())
                                .chargers()))
                        .sum();
    }

    /** An untouched site stays as it is listed, with no limit if it has none. {@code feederKw} is added to its feeder. */
    GridConnection connection(Build build, double feederKw) {
        Feeder feeder = connection.feeder();
        CostSheet.BatteryOffer offer = costs.battery();
        SiteBattery own = connection.battery();
        return connection
                .withLimitKw(build.equals(Build.NONE) ? connection.limitKw() : Double.valueOf(limitKw(build)))
                .withFeeder(
                        feeder == null || feederKw == 0
                                ? feeder
                                : new Feeder(feeder.id(), connection.feederKw() + feederKw))
                .withBattery(
                        offer == null || build.batteries() == 0
                                ? own
                                : SiteBattery.of(
                                        build.batteries() * offer.kwh() + (own == null ? 0 : own.kwh()),
                                        build.batteries() * offer.kw() + (own == null ? 0 : own.kw())));
    }

    Station station(int station, Build build, GridConnection on) {
        return StandingStations.sharing(stations.get(station), chargers(station, build), on);
    }

    /** In the order in which a list of them is read. Each of today's gets its power, which new ones must not change. */
    List<Charger> chargers(int station, Build build) {
        SurveyedStation surveyed = stations.get(station);
        List<Build.Purchase> own = build.chargers().stream()
                .filter(purchase -> purchase.station() == station)
                .toList();
        if (own.isEmpty()) {
            return surveyed.chargers();
        }
        List<Charger> chargers = new ArrayList<>();
        for (int old = 0; old < surveyed.chargers().size(); old++) {
            if (!isReplaced(station, old, build)) {
                chargers.add(surveyed.chargers().get(old).withKw(kwOf(station, old)));
            }
        }
        Set<String> taken = surveyed.chargers().stream().map(Charger::id).collect(Collectors.toSet());
        Iterator<String> ids = Stream.iterate(1, number -> number + 1)
                .map(number -> surveyed.station().id() + "-new-" + number)
                .filter(id -> !taken.contains(id))
                .iterator();
        own.forEach(purchase -> chargers.add(Charger.planned(
                ids.next(), offer(purchase).places(), offer(purchase).kw())));
        chargers.sort(Comparator.comparing(Charger::id, Station.ID_ORDER));
        return chargers;
    }

    boolean isReplaced(int station, int charger, Build build) {
        return build.chargers().stream()
                .anyMatch(purchase -> purchase.station() == station && purchase.replaces() == charger);
    }

    double kwOf(int station, int charger) {
        return StandingStations.kwOf(
                stations.get(station), stations.get(station).chargers().get(charger));
    }

    CostSheet.ChargerOffer offer(Build.Purchase purchase) {
        return costs.chargers().get(purchase.offer());
    }

    /** Of going from one build to a later one at once. A smaller connection brings no money back. */
    double cost(Build from, Build to) {
        return equipment(to)
                - equipment(from)
                + gridWork(to.gridSteps() - from.gridSteps())
                + gridWork(to.feederSteps() - from.feederSteps());
    }

    double yearlyUpkeep(Build build) {
        return costs.upkeepShare() * equipment(build);
    }

    /** Beyond today's. No saving is counted on a size that was only assumed. */
    double yearlyConnectionCharge(Build build) {
        int steps = connection.limitKw() == null ? Math.max(0, build.gridSteps()) : build.gridSteps();
        return (steps + build.feederSteps())
                * costs.connection().stepKw()
                * costs.connection().yearlyPerKw();
    }

    private double equipment(Build build) {
        CostSheet.BatteryOffer battery = costs.battery();
        return build.chargers().stream()
                        .mapToDouble(purchase -> offer(purchase).cost())
                        .sum()
                + (battery == null ? 0 : build.batteries() * battery.cost());
    }

    private double gridWork(int steps) {
        CostSheet.ConnectionCosts prices = costs.connection();
        return steps == 0 ? 0 : prices.perChange() + Math.max(0, steps) * prices.stepKw() * prices.perKw();
    }
}
