package dev.evac.planning.report;

import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.text.Text;
import dev.evac.planning.replay.Replay;
import dev.evac.producers.session.SessionCounts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a replay says in sentences, in the terminal and on its page. */
public final class ReplayText {
    public static final String BY_CONSTRUCTION =
            "A log holds only the drivers who were served, so at its own demand flat prices block only those for whom the listed stations have no room, and routing can only disturb sessions that fitted.";

    private ReplayText() {}

    /** The finding's parts, after what the edited list gains if there is one. */
    public static Map<String, String> summary(Replay replay) {
        Map<String, String> parts = new LinkedHashMap<>();
        replay.comparison().entries().stream()
                .filter(entry -> replay.gainOverToday(entry).isPresent())
                .findFirst()
                .ifPresent(entry -> parts.put(
                        "Edited list",
                        differences(
                                        replay.study().network(),
                                        entry.variant().study().network()) + " At " + replay.demand() + " under "
                                + entry.variant().policy() + ", it changes the drivers served by "
                                + Text.fixed(replay.gainOverToday(entry).orElseThrow(), 0)
                                + ". The rest of this is about today's list."));
        parts.putAll(FindingText.of(replay.finding()));
        return parts;
    }

    /** What became of a log's rows. */
    public static String rowsSentence(SessionCounts counts) {
        String skipped = counts.skipped().entrySet().stream()
                .map(reason -> Text.count(reason.getValue()) + " " + reason.getKey())
                .collect(Collectors.joining(", "));
        return Text.count(counts.usable()) + " of " + Text.counted(counts.rows(), "row") + " can be used, with "
                + Text.fixed(counts.kwh(), 3)
                + " kWh from " + Instant.ofEpochMilli(counts.firstStart()) + " to "
                + Instant.ofEpochMilli(counts.lastEnd()) + "."
                + (skipped.isEmpty() ? "" : " Skipped: " + skipped + ".");
    }

    private static String differences(Network listed, Network edited) {
        Map<String, Station> today =
                listed.stations().stream().collect(Collectors.toMap(Station::id, station -> station));
        List<String> changed = new ArrayList<>();
        for (Station station : edited.stations()) {
            Station before = today.get(station.id());
            int places = before == null ? 0 : before.capacity().places();
            if (before == null || !withoutShares(station).equals(withoutShares(before))) {
                changed.add(StationSheets.label(station)
                        + (places == station.capacity().places()
                                ? ""
                                : ", from " + places + " to "
                                        + station.capacity().places() + " places"));
            }
        }
        return changed.isEmpty()
                ? "It has the same stations as today's."
                : "It differs at " + Text.counted(changed.size(), "station") + ": "
                        + changed.stream().limit(3).collect(Collectors.joining("; "))
                        + (changed.size() > 3 ? "; and others." : ".");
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
