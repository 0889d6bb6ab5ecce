package dev.evac.planning.report;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.ListEdits;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.replay.Upgrades;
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

    private static final int EFFECTS_NAMED = 3;

    private ReplayText() {}

    /** How things stand, and the first thing to know or do. */
    static String lead(Replay replay) {
        ListEdits edits = replay.edits();
        return FindingText.lead(
                replay.finding(),
                edits == null
                        ? tariffLead(replay).orElse(null)
                        : replay.editedGainPerYear()
                                .map(gain -> "At " + replay.finding().demand() + ", the edited list serves about "
                                        + Text.fixed(Math.abs(gain.mean()), 0) + (gain.mean() < 0 ? " fewer" : " more")
                                        + " drivers a year."
                                        + (edits.added().isEmpty()
                                                ? ""
                                                : " That leaves out its new sites, which are not modelled."))
                                .orElse("The edited list only adds new sites, which are not modelled."));
    }

    /** The finding's parts, after what the edited list gains if there is one. */
    public static Map<String, String> summary(Replay replay) {
        Map<String, String> parts = new LinkedHashMap<>();
        tariffLead(replay)
                .ifPresent(
                        lead -> parts.put(
                                "New tariff",
                                lead
                                        + " The ranges are over assumptions about drivers. The advice below is for today's prices."));
        Optional.ofNullable(replay.edits()).ifPresent(edits -> parts.put("Edited list", edits(replay, edits)));
        parts.putAll(FindingText.of(replay.finding()));
        parts.put("Basis", TodayText.basis(replay.today()) + " " + TodayText.patience(replay.today(), replay.study()));
        return parts;
    }

    /** The heading of the runs that were asked for. */
    public static String storedRuns(Replay replay) {
        return (replay.edits() == null ? "Policies over the whole log, at " : "Today's list and the edited one, at ")
                + replay.demand()
                + (replay.tariffTrial() == null ? "" : ", with the new tariff at the middle of each assumption");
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

    private static Optional<String> tariffLead(Replay replay) {
        return Optional.ofNullable(replay.tariffTrial()).map(trial -> new TariffText(trial).lead());
    }

    private static String edits(Replay replay, ListEdits edits) {
        Gains gains = replay.finding().gains();
        Comparison.Entry edited = gains.edited().orElseThrow();
        List<String> sentences = new ArrayList<>();
        if (!edits.onlyAddsSites()) {
            sentences.add(
                    edits.changed().isEmpty()
                            ? "It has the same stations as today's."
                            : "It differs at " + Text.counted(edits.changed().size(), "station") + ": "
                                    + StationSheets.few(edits.changed().stream()
                                            .map(ReplayText::change)
                                            .toList()) + ".");
        }
        replay.editedGainPerYear()
                .ifPresent(gain -> sentences.add("At " + replay.finding().demand() + " under "
                        + edited.variant().policy() + ", it changes the drivers served by " + Text.fixed(gain, 0)
                        + " a year."));
        edits.changed().stream()
                .map(ListEdits.Changed::before)
                .filter(station -> station.supply() != null)
                .flatMap(
                        station -> effect(
                                station,
                                gains.baseline().tally().station(station.id()),
                                edited.tally().station(station.id()))
                                .stream())
                .limit(EFFECTS_NAMED)
                .forEach(sentences::add);
        if (!edits.added().isEmpty()) {
            sentences.add("It adds " + StationSheets.names(edits.added()) + ". " + Upgrades.NO_NEW_SITES
                    + (edits.onlyAddsSites()
                            ? " No gain can be given."
                            : " The gain leaves out any drivers that it would draw."));
        }
        sentences.add("The rest of this is about today's list.");
        return String.join(" ", sentences);
    }

    private static String change(ListEdits.Changed changed) {
        int before = changed.before().capacity().places();
        return StationSheets.label(changed.before())
                + (before == changed.places() ? "" : ", from " + before + " to " + changed.places() + " places");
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
                : Optional.of("At " + StationSheets.label(station) + (dc ? ", the mean stay" : ", undelivered energy")
                        + " goes from " + figure.apply(before) + " to " + figure.apply(after)
                        + (dc ? " minutes." : " kWh."));
    }
}
