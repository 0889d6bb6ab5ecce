package dev.evac.planning.replay;

import dev.evac.model.demand.Demand;
import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.text.Text;
import dev.evac.model.zoning.Zoning;
import dev.evac.planning.compare.ByStation;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a survey of real stations and sessions becomes a study.
 *
 * @param demand the multiple of the recorded sessions, as {@link ByStation} reads it; empty leaves it to the study
 * @param detourDc the longest detour to another DC station in miles, like {@code detourAc}; null for the usual one
 * @param zoneSize the most stations in a zone
 * @param penalty what a blocked try costs the operator
 */
public record LogSettings(
        List<String> demand,
        @Nullable Double detourDc,
        @Nullable Double detourAc,
        int zoneSize,
        double penalty) {
    public static final LogSettings USUAL = new LogSettings(List.of(), null, null, Zoning.USUAL_MOST_STATIONS, 0);

    /** A log holds only the drivers who were served, so at its own demand no policy or upgrade has anyone to gain. */
    public static final double USUAL_DEMAND = 2;

    private static final String RECORDED = "the recorded sessions";

    public LogSettings withZoneSize(int stations) {
        return new LogSettings(demand, detourDc, detourAc, stations, penalty);
    }

    public boolean setsDemand() {
        return !demand.isEmpty();
    }

    /** Whether every station has just its recorded sessions, given a fallback of 1. */
    public boolean isRecordedDemand() {
        return describeDemand(1).equals(RECORDED);
    }

    /** The demand in words, such as "2 times the recorded sessions". */
    public String describeDemand(double fallback) {
        String given = demand.isEmpty() ? Text.plain(fallback) : String.join(",", demand);
        if (given.contains("=")) {
            return "the demand that --demand sets by station";
        }
        double factor = Double.parseDouble(given);
        return factor == 1
                ? RECORDED
                : factor == 2 ? "twice the recorded sessions" : Text.plain(factor) + " times the recorded sessions";
    }

    /** The same of the recent period, such as "twice today's traffic". */
    public String describeRecentDemand(double fallback) {
        return describeDemand(fallback).replace(RECORDED, "today's traffic");
    }

    /** The replay of a survey, at {@code fallback} times its demand wherever {@code demand} is silent. */
    public Study study(Survey survey, double fallback) {
        Network network = network(survey);
        List<CapacityChange> changes = survey.changes();
        ByStation factors = new ByStation("--demand", demand, network, ReplayDemand.MOST_FACTOR);
        double usual = demand.isEmpty() ? fallback : 1;
        return study(
                survey, network, changes, new ReplayDemand(survey.sessions(), changes, id -> factors.of(id, usual)));
    }

    /** A survey's stations, with demand from elsewhere. */
    public Study study(Survey survey, Demand drivers) {
        return study(survey, network(survey), survey.changes(), drivers);
    }

    private Study study(Survey survey, Network network, List<CapacityChange> changes, Demand drivers) {
        Tariff listed = survey.tariff();
        if (listed == null && penalty != 0) {
            throw new BadInputException("--penalty is money, and the stations have no price. Add --price.");
        }
        Tariff tariff = listed == null
                ? Tariff.INDEX
                : new Tariff(listed.unit(), listed.currency(), Require.between("--penalty", penalty, 0, 1e9));
        return new Study(
                network,
                drivers,
                changes,
                tariff,
                Pricing.REAL,
                Preferences.REAL,
                travel(),
                Behaviour.REAL.withPricesShown(false));
    }

    private Network network(Survey survey) {
        return network(
                survey, survey.stations().stream().map(SurveyedStation::station).toList());
    }

    /** Zones some of a survey's stations, which may have been changed. */
    public Network network(Survey survey, List<Station> stations) {
        Map<String, String> named = new HashMap<>();
        for (SurveyedStation surveyed : survey.stations()) {
            String zone = surveyed.terms().zone();
            if (zone != null) {
                named.put(surveyed.station().id(), zone);
            }
        }
        return new Zoning(travel(), (int) Require.between("--zone-size", zoneSize, 1, Zone.MAX_STATIONS))
                .apply(Surface.GLOBE, stations, named);
    }

    private Travel travel() {
        return new Travel(
                Travel.REAL.milesPerHour(),
                detourAc == null
                        ? Travel.REAL.longestDetourAc()
                        : Double.valueOf(Require.between("--detour-ac", detourAc, 0, 1000)),
                detourDc == null
                        ? Travel.REAL.longestDetourDc()
                        : Double.valueOf(Require.between("--detour-dc", detourDc, 0, 1000)));
    }
}
