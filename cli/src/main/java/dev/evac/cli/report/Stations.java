package dev.evac.cli.report;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.Sheet;
import dev.evac.cli.output.Text;
import dev.evac.model.network.Access;
import dev.evac.model.network.Station;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.tally.Tally;
import dev.evac.model.upgrade.Gain;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names, ranks and tabulates stations. */
public final class Stations {
    private Stations() {}

    /** A name that tells a site's AC and DC stations apart, and says if the public cannot use it. */
    public static String label(Station station) {
        String name = station.name().equals(station.id()) && station.id().matches("\\d+")
                ? "station " + station.id()
                : station.name();
        return name + " (" + station.speedClass() + (station.access() == Access.RESTRICTED ? ", restricted)" : ")");
    }

    /** The stations that were ever in service, those that blocked the most tries first. */
    public static Stream<Station> byBlocked(Comparison.Entry entry) {
        Tally tally = entry.tally();
        return entry.variant().study().network().stations().stream()
                .filter(station -> tally.station(station.id()).serviceHours() > 0)
                .sorted(Comparator.<Station>comparingLong(
                                station -> -tally.station(station.id()).blocked())
                        .thenComparingDouble(station ->
                                -tally.station(station.id()).timeFull().orElse(0)));
    }

    /** The worst stations of one run. */
    public static Sheet worst(Comparison.Entry entry, int most) {
        return new Sheet(
                1,
                List.of("Station", "Places", "Time full", "Blocking", "Blocked tries"),
                byBlocked(entry)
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

    /** What each upgrade gains. */
    public static Sheet gains(List<Gain> gains) {
        return new Sheet(
                2,
                List.of("Station", "Add", "Drivers gained", "kWh gained", "Blocking there"),
                gains.stream()
                        .map(gain -> List.of(
                                label(gain.upgrade().station()),
                                gain.upgrade().description(),
                                Text.fixed(gain.drivers(), 0),
                                Text.fixed(gain.kwh(), 0),
                                Text.percent(gain.blockingBefore()) + " -> " + Text.percent(gain.blockingAfter())))
                        .toList());
    }
}
