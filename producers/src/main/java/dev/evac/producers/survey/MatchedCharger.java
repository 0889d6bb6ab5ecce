package dev.evac.producers.survey;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.list.Equipment;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.ListedSite;
import dev.evac.producers.session.LoggedCharger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One charger after the station list and the session log are matched: its row in the list, its entries in the log, or
 * both.
 */
final class MatchedCharger {
    final @Nullable ListedCharger listed;

    final List<LoggedCharger> logged = new ArrayList<>();

    /** The log's chargers that are known to be at this one's station, but not which of its chargers they are. */
    final List<LoggedCharger> pooled = new ArrayList<>();

    SpeedClass speedClass = SpeedClass.AC;
    Evidence classSource = Evidence.ASSUMED;

    /** The live station that it is part of. */
    @Nullable
    ServedStation served;

    /** That one, or else the one that its id was at, wherever that is. */
    @Nullable
    ServedStation formerly;

    MatchedCharger(@Nullable ListedCharger listed) {
        this.listed = listed;
    }

    /** What the list says of its site, or else the log. */
    ListedSite site() {
        if (listed != null) {
            return listed.site();
        }
        LoggedCharger seen = logged.get(0);
        return new ListedSite("", seen.site(), seen.address(), "", "", seen.siteNames(), seen.position());
    }

    Equipment equipment() {
        return listed == null ? new Equipment(null, null, null) : listed.equipment();
    }

    /** Whether the row only says where a site is, and nothing of what stands there. */
    boolean isOnlyALocation() {
        return listed != null
                && listed.id().isEmpty()
                && !hasSessions()
                && equipment().places() == null;
    }

    boolean hasSessions() {
        return !logged.isEmpty() || !pooled.isEmpty();
    }

    /** The log's chargers whose sessions count towards this one. */
    List<LoggedCharger> seen() {
        return pooled.isEmpty()
                ? List.copyOf(logged)
                : Stream.concat(logged.stream(), pooled.stream()).toList();
    }

    static List<LoggedCharger> seenBy(List<MatchedCharger> chargers) {
        return chargers.stream()
                .filter(MatchedCharger::hasSessions)
                .flatMap(matched -> matched.seen().stream())
                .toList();
    }
}
