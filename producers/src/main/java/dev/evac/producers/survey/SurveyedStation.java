package dev.evac.producers.survey;

import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.producers.list.ListedTerms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A station, and what the files say about it beyond the model's needs.
 *
 * @param station its capacity is that of the chargers that are ever in service, or of all if none is
 * @param service what is in service from when, ascending. Before the first change nothing is; with none, it never is.
 * @param terms as the list gives them, without defaults
 * @param sessions how many of the log's usable sessions are here
 * @param placesSource where the number of places came from, in a few words; so for {@code classSource}
 */
public record SurveyedStation(
        Station station,
        List<CapacityChange> service,
        List<Charger> chargers,
        ListedTerms terms,
        int sessions,
        String placesSource,
        String classSource) {

    /** The zone to which the list pins the station. */
    public @Nullable String zone() {
        return terms.zone();
    }

    public @Nullable Double gridKw() {
        return terms.gridKw();
    }

    public @Nullable Double batteryKwh() {
        return terms.batteryKwh();
    }

    public boolean isEverInService() {
        return !service.isEmpty();
    }
}
