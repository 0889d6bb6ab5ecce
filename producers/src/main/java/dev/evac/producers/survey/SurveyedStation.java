package dev.evac.producers.survey;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.Station;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.list.ListedTerms;
import dev.evac.producers.list.MeasuredUse;
import java.util.List;

/**
 * A station, and what the files say about it beyond the model's needs.
 *
 * @param station its capacity is that of the chargers that are ever in service, or of all if none is
 * @param service what is in service from when, ascending. Before the first change nothing is; with none, it never is.
 * @param terms as the list gives them, without defaults
 * @param sessions how many of the log's usable sessions are here
 * @param inSlots its capacity where each car has a whole slot, whichever way the survey shares power
 * @param connection as listed, with any limit in amperes as kW; one of its own if it names none
 * @param proposedConnection the one that it names, or else one for its whole site
 * @param idListed whether the list gives its id, and evac did not make it
 * @param pricesDiffer whether its rows give several prices, of which {@code terms} has the first
 * @param phases of its connection and feeder
 * @param sharing the station as {@link Sharing#EQUAL} builds it, whichever way the survey shares power
 * @param use as its sessions show it, or else as the list gives it; without defaults
 */
public record SurveyedStation(
        Station station,
        List<CapacityChange> service,
        List<Charger> chargers,
        ListedTerms terms,
        int sessions,
        Capacity inSlots,
        GridConnection connection,
        String proposedConnection,
        boolean idListed,
        boolean pricesDiffer,
        PhaseLimits phases,
        Station sharing,
        MeasuredUse use) {

    /** Where the number of places came from, in a few words. */
    public String placesSource() {
        return Evidence.describe(counted(chargers).stream().map(Charger::placesFrom));
    }

    /** Whether any places are only the most sessions that were ever seen at once. */
    public boolean hasPlacesFromPeak() {
        return counted(chargers).stream().anyMatch(charger -> charger.placesFrom() == Evidence.PEAK);
    }

    /** Where the speed class came from, in a few words. */
    public String classSource() {
        return Evidence.describe(counted(chargers).stream().map(Charger::classFrom));
    }

    /** The chargers that make up a station's capacity. */
    static List<Charger> counted(List<Charger> chargers) {
        List<Charger> serving =
                chargers.stream().filter(Charger::isEverInService).toList();
        return serving.isEmpty() ? chargers : serving;
    }

    public boolean isEverInService() {
        return !service.isEmpty();
    }

    SurveyedStation standing(
            Station now, Station nowSharing, List<CapacityChange> newService, List<Charger> newChargers) {
        return new SurveyedStation(
                now,
                newService,
                newChargers,
                terms,
                sessions,
                inSlots,
                connection,
                proposedConnection,
                idListed,
                pricesDiffer,
                phases,
                nowSharing,
                use);
    }

    /** What a station list should say of it instead. What was worked out from the old list stays. */
    public SurveyedStation listedWith(List<Charger> newChargers, ListedPower power) {
        ListedTerms newTerms = new ListedTerms(
                terms.access(),
                terms.hours(),
                terms.timeZone(),
                power,
                terms.price(),
                terms.currency(),
                terms.target(),
                terms.zone(),
                terms.use());
        return new SurveyedStation(
                station,
                service,
                newChargers,
                newTerms,
                sessions,
                inSlots,
                connection,
                proposedConnection,
                idListed,
                pricesDiffer,
                phases,
                sharing,
                use);
    }
}
