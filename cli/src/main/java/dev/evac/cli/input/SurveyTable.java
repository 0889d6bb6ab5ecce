package dev.evac.cli.input;

import dev.evac.cli.output.Text;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.Station;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.schemas.avro.Names;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A survey as a terminal shows it: what was read, then a line for each station, the busiest first. */
public final class SurveyTable {
    private SurveyTable() {}

    /** Prints what was taken for what, and what became of the log's rows. */
    public static void printReadings(Survey survey, PrintWriter out) {
        survey.readings().forEach(reading -> Text.printWrapped(reading, out));
        if (survey.counts().rows() > 0) {
            Text.printWrapped(rowsSentence(survey.counts()), out);
        }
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

    static void print(Survey survey, int most, PrintWriter out) {
        printReadings(survey, out);
        out.println();
        TextTable table = new TextTable(
                5,
                List.of(
                        "station",
                        "class",
                        "access",
                        "class from",
                        "places from",
                        "places",
                        "kW",
                        "sessions",
                        "stay min",
                        "note"));
        survey.stations().stream()
                .sorted(Comparator.comparingInt(SurveyedStation::sessions).reversed())
                .limit(most)
                .forEach(station -> table.add(row(station)));
        table.print(out);
        out.println();
        List<SurveyedStation> serving = survey.stations().stream()
                .filter(SurveyedStation::isEverInService)
                .toList();
        int idle = survey.stations().size() - serving.size();
        out.println(Text.counted(serving.size(), "station") + " with "
                + Text.counted(serving.stream().mapToInt(SurveyTable::places).sum(), "place")
                + (idle == 0 ? "." : ", and " + Text.count(idle) + " more out of service.")
                + (survey.stations().size() > most ? " Pass --all to see every one." : ""));
    }

    private static int places(SurveyedStation surveyed) {
        return Objects.requireNonNullElse(surveyed.station().capacity().connectors(), 0);
    }

    private static List<String> row(SurveyedStation surveyed) {
        Station station = surveyed.station();
        Double kw = station.service().chargerKw();
        return List.of(
                station.id(),
                station.speedClass().name(),
                Names.symbol(station.access()),
                surveyed.classSource(),
                surveyed.placesSource(),
                Text.count(places(surveyed)),
                kw == null ? Text.ABSENT : Text.plain(Math.rint(kw * 10) / 10),
                Text.count(surveyed.sessions()),
                Text.fixed(60 / station.service().leaveRatePerHour(), 0),
                note(surveyed));
    }

    private static String note(SurveyedStation surveyed) {
        if (!surveyed.isEverInService()) {
            return "out of service";
        }
        StringJoiner note = new StringJoiner(", ");
        Station station = surveyed.station();
        if (station.position() == null) {
            note.add("no position");
        }
        if (station.openingHours() != null) {
            note.add("not always open");
        }
        if (station.capacity().slots() < places(surveyed)) {
            note.add("grid for " + station.capacity().slots());
        }
        return note.toString();
    }
}
