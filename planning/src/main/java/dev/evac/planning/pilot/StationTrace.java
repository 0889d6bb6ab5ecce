package dev.evac.planning.pilot;

import dev.evac.model.network.Access;
import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.PriceChange;
import dev.evac.model.settings.Travel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When one station's sessions started, and when it had a shadow surcharge. */
final class StationTrace {
    record Spell(long from, long to) {}

    final List<Long> starts = new ArrayList<>();
    final List<Spell> spells = new ArrayList<>();

    @Nullable
    ListedStation listing;

    /** Its latest price change, while that has a surcharge. */
    @Nullable
    PriceChange surcharge;

    /** The time that it takes to drive to a station that its drivers could move to; -1 for any other. */
    long driveTo(StationTrace other) {
        ListedStation from = listing;
        ListedStation to = other.listing;
        if (from == null
                || to == null
                || from.equals(to)
                || from.speedClass() != to.speedClass()
                || to.access() == Access.RESTRICTED
                || from.lat() == null
                || from.lon() == null
                || to.lat() == null
                || to.lon() == null) {
            return -1;
        }
        double miles = Surface.GLOBE.miles(new Point(from.lon(), from.lat()), new Point(to.lon(), to.lat()));
        return miles <= Travel.REAL.longestDetour(from.speedClass()) ? Travel.REAL.millisFor(miles) : -1;
    }
}
