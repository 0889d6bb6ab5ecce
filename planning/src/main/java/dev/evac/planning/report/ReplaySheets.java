package dev.evac.planning.report;

import dev.evac.model.census.Observed;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.Replay;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The tables that a replay prints and reports. */
public final class ReplaySheets {

    private ReplaySheets() {}

    /** The share served under each policy, for DC and AC apart, on the first seed, with the hours that cars stood idle. */
    public static Sheet byClass(Replay replay) {
        Gains gains = replay.finding().gains();
        List<Comparison.Entry> entries = new ComparisonTable(
                        new Comparison(gains.entries(), gains.comparison().seeds()))
                .tested();
        List<String> headings = new ArrayList<>(List.of("Class", "Logged sessions", "Their hours", "Idle hours"));
        entries.forEach(entry -> headings.add(entry.variant().policy()));
        List<List<String>> rows = new ArrayList<>();
        for (SpeedClass speedClass : replay.classes()) {
            List<String> row = new ArrayList<>(List.of(
                    speedClass.name(),
                    Text.fixed(replay.sum(speedClass, Observed::sessions), 0),
                    Text.fixed(replay.sum(speedClass, Observed::stayHours), 0),
                    (replay.recordsOverstay(speedClass)
                                            || replay.overstayHours(speedClass).isEmpty()
                                    ? ""
                                    : "at most ")
                            + Text.fixed(replay.overstayHours(speedClass), 0)));
            entries.forEach(entry ->
                    row.add(Text.percent(Replay.ofClass(entry, speedClass).servedShare())));
            rows.add(row);
        }
        return new Sheet(1, headings, rows);
    }

    /** Where each station's places and class came from. */
    static Sheet inferred(Replay replay, int most) {
        return new Sheet(
                3,
                List.of("Station", "Places from", "Class from", "Places", "Sessions", "Overlaps"),
                replay.survey().stations().stream()
                        .filter(SurveyedStation::isEverInService)
                        .sorted(Comparator.comparingInt(surveyed -> -surveyed.sessions()))
                        .limit(most)
                        .map(surveyed -> List.of(
                                StationSheets.label(surveyed.station()),
                                surveyed.placesSource(),
                                surveyed.classSource(),
                                Text.count(surveyed.station().capacity().places()),
                                Text.count(surveyed.sessions()),
                                Text.count(replay.census()
                                        .station(surveyed.station().id())
                                        .overlaps())))
                        .toList());
    }

    /** A check on the station list: sessions that began while every listed place was taken. */
    public static Optional<String> overlaps(Replay replay) {
        Function<Station, Observed> seen = replay.today()::seenAt;
        List<Station> doubtful = replay.today().stations().stream()
                .filter(station -> seen.apply(station).castsDoubtOnPlaces())
                .sorted(Comparator.comparingInt(station -> -seen.apply(station).overlaps()))
                .toList();
        return doubtful.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Check the places of " + Text.counted(doubtful.size(), "station")
                                + ", where sessions began with every place taken: "
                                + doubtful.stream()
                                        .limit(3)
                                        .map(station -> StationSheets.label(station) + ", "
                                                + Text.count(seen.apply(station).overlaps()) + " times")
                                        .collect(Collectors.joining("; "))
                                + ". If they can charge more cars at once, evac overstates their blocking and the gain from another charger.");
    }

    /** The runs that were asked for. */
    public static ComparisonTable policies(Replay replay) {
        ComparisonTable table = new ComparisonTable(replay.comparison());
        if (replay.editedGainPerYear().isPresent()) {
            table.column(
                    "Drivers gained a year",
                    replay.stored()::driversGained,
                    estimate ->
                            Text.fixed(estimate.times(replay.today().period().perYear()), 0));
        }
        return table;
    }
}
