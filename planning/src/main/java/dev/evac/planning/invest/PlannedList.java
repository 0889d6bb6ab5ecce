package dev.evac.planning.invest;

import dev.evac.producers.list.ListedPower;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The whole log's stations after a plan, to be written as a station list. */
final class PlannedList {
    private PlannedList() {}

    /** {@code builds} has one for each site. */
    static Survey of(Survey whole, List<InvestSite> sites, List<Build> builds) {
        Map<String, Double> feederKw = InvestSite.addedToFeeders(sites, builds);
        Map<String, Integer> byConnection = new HashMap<>();
        IntStream.range(0, sites.size())
                .forEach(index -> byConnection.put(sites.get(index).connection.id(), index));
        List<SurveyedStation> stations = new ArrayList<>();
        for (SurveyedStation listed : whole.stations()) {
            Integer index = byConnection.get(listed.proposedConnection());
            ListedPower power = listed.terms().power();
            List<Charger> chargers = listed.chargers();
            if (index != null && !builds.get(index).equals(Build.NONE)) {
                power = power.resized(listed.connection(), sites.get(index).connection(builds.get(index), 0));
                chargers = chargers(listed, sites.get(index), builds.get(index));
            }
            double moreKw = feederKw.getOrDefault(listed.connection().tree(), 0.0);
            stations.add(listed.listedWith(
                    chargers,
                    moreKw == 0
                            ? power
                            : power.withFeederKw(
                                    listed.connection().feederKw(),
                                    listed.connection().feederKw() + moreKw)));
        }
        return whole.with(stations, whole.sessions());
    }

    private static List<Charger> chargers(SurveyedStation listed, InvestSite site, Build build) {
        for (int station = 0; station < site.stations.size(); station++) {
            List<Charger> today = site.stations.get(station).chargers();
            if (site.stations
                    .get(station)
                    .station()
                    .id()
                    .equals(listed.station().id())) {
                List<Charger> chargers = new ArrayList<>(site.chargers(station, build));
                for (int old = 0; old < today.size(); old++) {
                    if (site.isReplaced(station, old, build)) {
                        chargers.add(
                                today.get(old).withKw(site.kwOf(station, old)).removed());
                    }
                }
                listed.chargers().stream().filter(gone -> !today.contains(gone)).forEach(chargers::add);
                return chargers;
            }
        }
        return listed.chargers();
    }
}
