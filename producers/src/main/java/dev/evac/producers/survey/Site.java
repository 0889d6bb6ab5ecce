package dev.evac.producers.survey;

import dev.evac.producers.list.ListedCharger;
import java.util.ArrayList;
import java.util.List;

/** One place where chargers stand. */
final class Site {
    final List<Unit> units = new ArrayList<>();

    /** The list's rows for the site; none where only the log knows it. */
    final List<ListedCharger> rows = new ArrayList<>();

    void add(Unit unit) {
        units.add(unit);
        if (unit.listed != null) {
            rows.add(unit.listed);
        }
    }

    boolean hasSessions() {
        return units.stream().anyMatch(Unit::hasSessions);
    }
}
