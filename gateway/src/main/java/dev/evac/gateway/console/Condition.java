package dev.evac.gateway.console;

import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Station;
import dev.evac.model.row.StationStatus;
import org.jspecify.annotations.Nullable;

/** A station's state in one word, from which the table, the map and the legend all take their colour. */
enum Condition {
    /** Its zone has not renewed its status in time. */
    OLD('x'),
    CLOSED('c'),
    OUT('o'),
    /** It has yet to report, or has gone silent. */
    STALE('s'),
    FULL('f'),
    /** At most a quarter of its places are free once the drivers on their way have come. */
    TIGHT('t'),
    ROOM('r');

    /** Its letter in the map's feed. */
    final char mark;

    Condition(char mark) {
        this.mark = mark;
    }

    static Condition of(Station station, @Nullable StationStatus status, long now) {
        if (status == null || now > status.validUntil()) {
            return OLD;
        }
        OpeningHours hours = station.openingHours();
        if (hours != null && !hours.isOpenAt(now)) {
            return CLOSED;
        }
        if (status.places() == 0) {
            return OUT;
        }
        if (status.stale()) {
            return STALE;
        }
        if (status.free() == 0) {
            return FULL;
        }
        return 4 * (status.free() - status.onTheWay()) <= status.places() ? TIGHT : ROOM;
    }

    /** Whether a driver could rely on its count of free places. */
    boolean isServing() {
        return this == FULL || this == TIGHT || this == ROOM;
    }
}
