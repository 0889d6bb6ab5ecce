package dev.evac.cli.input;

import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.Station;
import dev.evac.model.text.Text;
import dev.evac.planning.report.ReplayText;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** A survey as a terminal shows it: what was read, then a line for each station, the busiest first. */
public final class SurveyTable {
    private SurveyTable() {}

    /** Prints what was taken for what, and what became of the log's rows. */
    public static void printReadings(Survey survey, PrintWriter out) {
        survey.readings().forEach(reading -> Terminal.printWrapped(reading, out));
        if (survey.counts().rows() > 0) {
            Terminal.printWrapped(ReplayText.rowsSentence(survey.counts()), out);
        }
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
                SchemaNames.symbol(station.access()),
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
        } else if (station.supply() != null && surveyed.connection().limitKw() != null) {
            note.add(Text.plain(surveyed.connection().limitKw()) + " kW"
                    + (surveyed.terms().power().connection() == null
                            ? ""
                            : " on " + surveyed.connection().id()));
        }
        return note.toString();
    }
}
