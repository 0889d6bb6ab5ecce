package dev.evac.planning.scenario;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Access;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.planning.replay.LogSettings;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.SlotLimits;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes a scenario of a station list alone: steady demand at its public stations, and a replay's drivers. */
public final class ListScenario {
    private ListScenario() {}

    public static Scenario of(String name, Survey survey, double ratePerHour, int zoneSize) {
        List<Station> open = survey.stations().stream()
                .filter(surveyed ->
                        surveyed.isEverInService() && surveyed.station().access() != Access.RESTRICTED)
                .map(SurveyedStation::station)
                .toList();
        if (open.isEmpty()) {
            throw new BadInputException(
                    name + " has no public station in service. See what was read with `evac stations`.");
        }
        SyntheticDemand demand = new SyntheticDemand(
                Scenario.USUAL_START.toEpochMilli(),
                Scenario.USUAL_HOURS,
                new Profile.Steady(ratePerHour),
                Area.atStations(open));
        Study listed = LogSettings.USUAL.withZoneSize(zoneSize).study(survey, demand);
        Set<String> ids = open.stream().map(Station::id).collect(Collectors.toSet());
        // A list's dates tell when chargers opened, and a simulation is of the network as it stands.
        Study study = listed.withNetwork(
                listed.network(),
                listed.changes().stream()
                        .filter(change -> !ids.contains(change.station()))
                        .toList());
        return new Scenario(name, 1, study, demand, List.of(), new SlotLimits(null, Map.of()), Policies.USUAL, false);
    }
}
