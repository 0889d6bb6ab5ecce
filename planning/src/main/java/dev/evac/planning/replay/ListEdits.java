package dev.evac.planning.replay;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.progress.Progress;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How an edited station list differs from today's network.
 *
 * @param network the edited one, as it last stood
 * @param added those that have no drivers of their own, since they are not in service today
 */
public record ListEdits(Survey network, List<Changed> changed, List<Station> added) {
    /** {@code places} is 0 for a station that the edited list takes out of service. */
    public record Changed(Station before, int places) {}

    /** The edited list gets today's drivers, so every station that has sessions must still be in it. */
    static ListEdits of(Today today, EditedList edited, Progress progress) {
        Survey network = today.recent().against(edited.survey()).survey();
        Map<String, SurveyedStation> listed = network.stations().stream()
                .collect(Collectors.toMap(
                        each -> each.station().id(), each -> each, (one, other) -> one, LinkedHashMap::new));
        List<Changed> changed = new ArrayList<>();
        for (SurveyedStation before : today.survey().stations()) {
            SurveyedStation after = listed.get(before.station().id());
            if (after == null && before.sessions() > 0) {
                throw new BadInputException(edited.file() + " has no station "
                        + before.station().id() + ", which has sessions. Start from the list that"
                        + " `evac stations SESSIONS --out FILE` writes, and keep its ids.");
            }
            if (before.isEverInService()) {
                listed.remove(before.station().id());
                if (after == null || !after.isEverInService()) {
                    changed.add(new Changed(before.station(), 0));
                } else if (!withoutShares(after.station()).equals(withoutShares(before.station()))) {
                    changed.add(new Changed(
                            before.station(), after.station().capacity().places()));
                }
            }
        }
        List<Station> added = listed.values().stream()
                .filter(SurveyedStation::isEverInService)
                .map(SurveyedStation::station)
                .toList();
        if (!added.isEmpty()) {
            progress.warn(edited.file() + " adds a station. " + Upgrades.NO_NEW_SITES
                    + " It gets only the drivers who are routed to it.");
        }
        return new ListEdits(network, changed, added);
    }

    /** Whether all that differs is new sites, so that no gain can be given. */
    public boolean onlyAddsSites() {
        return changed.isEmpty() && !added.isEmpty();
    }

    /** What the list says of a station, without what follows from the other stations or from the sessions. */
    private static List<Object> withoutShares(Station station) {
        Supply supply = station.supply();
        return supply == null
                ? List.of(station)
                : List.of(
                        station.withSupply(null),
                        supply.chargers(),
                        supply.connection().withId(station.id()));
    }
}
