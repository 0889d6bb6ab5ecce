package dev.evac.planning.report;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.text.Text;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.Replay;
import dev.evac.producers.session.SessionCounts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a replay says in sentences, in the terminal and on its page. */
public final class ReplayText {
    public static final String BY_CONSTRUCTION =
            "A log holds only the drivers who were served, so at its own demand flat prices block only those for whom the listed stations have no room, and routing can only disturb sessions that fitted.";

    private static final int NAMED = 3;

    private ReplayText() {}

    /** The finding's parts, after what the edited list gains if there is one. */
    public static Map<String, String> summary(Replay replay) {
        Map<String, String> parts = new LinkedHashMap<>();
        replay.comparison().entries().stream()
                .filter(entry -> replay.gainOverToday(entry).isPresent())
                .findFirst()
                .ifPresent(entry -> parts.put("Edited list", edits(replay, entry)));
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
                + " kWh from " + counts.show(counts.firstStart()) + " to "
                + counts.show(counts.lastEnd()) + "."
                + (skipped.isEmpty() ? "" : " Skipped: " + skipped + ".");
    }

    private static String edits(Replay replay, Comparison.Entry edited) {
        Comparison.Entry today = replay.comparison()
                .find(edited.variant().policy(), Replay.TODAY)
                .orElseThrow();
        Map<String, Station> listed =
                replay.study().network().stations().stream().collect(Collectors.toMap(Station::id, station -> station));
        List<String> changed = new ArrayList<>();
        List<String> effects = new ArrayList<>();
        for (Station station : edited.variant().study().network().stations()) {
            Station before = listed.get(station.id());
            int places = before == null ? 0 : before.capacity().places();
            if (before == null || !withoutShares(station).equals(withoutShares(before))) {
                changed.add(StationSheets.label(station)
                        + (places == station.capacity().places()
                                ? ""
                                : ", from " + places + " to "
                                        + station.capacity().places() + " places"));
                if (before != null && station.supply() != null) {
                    effect(
                                    station,
                                    today.tally().station(station.id()),
                                    edited.tally().station(station.id()))
                            .ifPresent(effects::add);
                }
            }
        }
        return (changed.isEmpty()
                        ? "It has the same stations as today's."
                        : "It differs at " + Text.counted(changed.size(), "station") + ": "
                                + changed.stream().limit(NAMED).collect(Collectors.joining("; "))
                                + (changed.size() > NAMED ? "; and others." : "."))
                + " At " + replay.demand() + " under " + edited.variant().policy()
                + ", it changes the drivers served by "
                + Text.fixed(replay.gainOverToday(edited).orElseThrow(), 0) + "."
                + effects.stream().limit(NAMED).collect(Collectors.joining())
                + " The rest of this is about today's list.";
    }

    /** The table's figures are the whole network's, in which one station's change is lost. */
    private static Optional<String> effect(Station station, StationTotals before, StationTotals after) {
        boolean dc = station.speedClass() == SpeedClass.DC;
        Function<StationTotals, String> figure =
                totals -> dc ? Text.fixed(totals.meanStayMinutes(), 1) : Text.fixed(totals.undeliveredKwh(), 0);
        return before.served() == 0
                        || after.served() == 0
                        || figure.apply(before).equals(figure.apply(after))
                ? Optional.empty()
                : Optional.of(" At " + StationSheets.label(station) + (dc ? ", the mean stay" : ", undelivered energy")
                        + " goes from " + figure.apply(before) + " to " + figure.apply(after)
                        + (dc ? " minutes." : " kWh."));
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
