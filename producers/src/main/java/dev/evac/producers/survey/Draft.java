package dev.evac.producers.survey;

import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.list.ListedCharger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The units of one class at one site, before they have become a station.
 *
 * @param rows the list's rows that speak for the station: its own, or else its site's
 */
record Draft(
        String id,
        String name,
        SpeedClass speedClass,
        List<Unit> units,
        List<ListedCharger> rows,
        @Nullable Point position) {
    /** The log's chargers whose sessions are here. */
    List<Integer> logged() {
        return units.stream().flatMap(unit -> unit.seen().stream()).toList();
    }

    Draft withId(String newId) {
        return new Draft(newId, name, speedClass, units, rows, position);
    }
}
