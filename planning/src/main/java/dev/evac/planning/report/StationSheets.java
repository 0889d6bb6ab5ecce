package dev.evac.planning.report;

import dev.evac.model.network.Access;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.text.Text;
import dev.evac.model.upgrade.Gain;
import dev.evac.planning.compare.Comparison;
import dev.evac.producers.recent.RecentPeriod;
import java.util.List;

/** Names and tabulates stations. */
public final class StationSheets {
    private static final int NAMED = 3;

    private StationSheets() {}

    /** The stations that blocked the most tries in one run; none that blocked nobody. */
    public static Sheet worst(Comparison.Entry entry, int most) {
        return new Sheet(
                1,
                List.of("Station", "Places", "Time full", "Blocking", "Blocked tries"),
                entry.stationsByBlocked()
                        .filter(station -> entry.tally().station(station.id()).blocked() > 0)
                        .limit(most)
                        .map(station -> {
                            StationTotals totals = entry.tally().station(station.id());
                            return List.of(
                                    label(station),
                                    Text.count(station.capacity().places()),
                                    Text.percent(totals.timeFull()),
                                    Text.percent(totals.blocking()),
                                    Text.count(totals.blocked()));
                        })
                        .toList());
    }

    /** What each upgrade gains in a year, from its gains over a period. */
    public static Sheet gains(List<Gain> gains, RecentPeriod period) {
        return new Sheet(
                2,
                List.of("Station", "Add", "Drivers a year", "kWh a year", "Blocking there"),
                gains.stream()
                        .map(gain -> List.of(
                                label(gain.upgrade().station()),
                                gain.upgrade().description(),
                                Text.fixed(gain.drivers().times(period.perYear()), 0),
                                Text.fixed(gain.kwh().times(period.perYear()), 0),
                                Text.percent(gain.blockingBefore()) + " -> " + Text.percent(gain.blockingAfter())))
                        .toList());
    }

    /** A name that tells a site's AC and DC stations apart, and says if the public cannot use it. */
    public static String label(Station station) {
        return label(station.id(), station.name(), station.speedClass(), station.access());
    }

    static String label(String id, String name, SpeedClass speedClass, Access access) {
        return (name.equals(id) && id.matches("\\d+") ? "station " + id : name) + " (" + speedClass
                + (access == Access.RESTRICTED ? ", restricted)" : ")");
    }

    /** The labels of the first few, and how many more there are. */
    static String names(List<Station> stations) {
        return few(stations.stream().map(StationSheets::label).toList());
    }

    static String few(List<String> items) {
        return String.join("; ", items.subList(0, Math.min(NAMED, items.size())))
                + (items.size() > NAMED ? "; and " + Text.count(items.size() - NAMED) + " more" : "");
    }
}
