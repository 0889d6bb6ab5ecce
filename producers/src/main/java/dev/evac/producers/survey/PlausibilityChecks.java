package dev.evac.producers.survey;

import dev.evac.model.demand.LogGap;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warns of values that are valid but are probably mistakes in the input files. */
final class PlausibilityChecks {
    /** A position this far from the middle of a network, whose mirror image is much closer, has been swapped. */
    private static final double FAR_MILES = 300;

    /** Bytes that are not UTF-8 read as UTF-8, or a European letter in UTF-8 read as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile("\\uFFFD|[ÂÃ][\\xA0-\\xBF„–œŸ˜…†‰ƒ]");

    /** 50 m. */
    private static final double NEIGHBOUR_MILES = 0.031;

    private static final double NEARLY_ALL = 0.8;
    private static final double MANY = 0.2;

    private PlausibilityChecks() {}

    static void noteGarbledNames(List<SurveyedStation> stations, Notes notes) {
        stations.stream()
                .map(SurveyedStation::station)
                .filter(station -> GARBLED.matcher(station.name()).find())
                .forEach(station -> notes.warn(
                        "Names look garbled, and may split a station in two. If a file mixes encodings, pass its parts as separate files, or else pass --encoding",
                        station.name()));
    }

    /** A station that stands with a limited one, or spells its connection almost alike, was probably meant to share it. */
    static void noteEscapedLimits(List<SurveyedStation> stations, Notes notes) {
        Function<SurveyedStation, Stream<Object>> keys = each -> Stream.concat(
                Stream.of(CellText.key(each.connection().id())),
                Stream.ofNullable(each.station().position()));
        Map<Object, String> limited = new HashMap<>();
        stations.stream()
                .filter(each -> each.connection().limitKw() != null)
                .forEach(each -> keys.apply(each)
                        .forEach(key -> limited.put(key, each.station().id())));
        if (limited.isEmpty()) {
            return;
        }
        stations.stream()
                .filter(each -> each.connection().limitKw() == null && each.isEverInService())
                .forEach(each -> keys.apply(each)
                        .map(limited::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(other -> notes.warn(
                                "Stations have no limit, beside one that has. If they share it, give both the same connection",
                                each.station().id() + " beside " + other)));
    }

    /** A list with a station for each charger hides that they share a site, and each then looks far fuller than it is. */
    static void noteUngrouped(List<SurveyedStation> surveyed, Notes notes) {
        List<Station> stations = surveyed.stream()
                .map(SurveyedStation::station)
                .filter(each -> each.position() != null)
                .toList();
        if (surveyed.size()
                < NEARLY_ALL
                        * surveyed.stream()
                                .mapToInt(each -> each.chargers().size())
                                .sum()) {
            return;
        }
        Nearby<Station> nearby = new Nearby<>(NEIGHBOUR_MILES);
        stations.forEach(station -> nearby.add(station.speedClass(), station.position(), station));
        List<Station> close = stations.stream()
                .filter(station -> nearby.find(station.speedClass(), station.position())
                                .limit(2)
                                .count()
                        > 1)
                .toList();
        if (close.size() > 2 && close.size() >= MANY * stations.size()) {
            close.forEach(station -> notes.warn(
                    "There are nearly as many stations as chargers, and many stand within a few metres of another (up to 50)."
                            + " If they are one site, pass --station-column site=NAME, or give them one station in evac's own list",
                    station.id()));
        }
    }

    static void noteGaps(SessionLog sessions, ZoneId zone, Notes notes) {
        for (LogGap gap : LogGap.in(sessions)) {
            notes.warn(
                    "The log has no session for a week or more, and stations are taken as out of service then. If a date is mistyped, correct it or pass --from and --to",
                    day(gap.from(), zone) + " to " + day(gap.to(), zone));
        }
    }

    static void noteSwappedPositions(List<SurveyedStation> stations, Notes notes) {
        List<Point> positions = stations.stream()
                .map(surveyed -> surveyed.station().position())
                .filter(Objects::nonNull)
                .toList();
        if (positions.size() < 3) {
            return;
        }
        Point middle = new Point(median(positions, Point::x), median(positions, Point::y));
        for (SurveyedStation surveyed : stations) {
            Point at = surveyed.station().position();
            double miles = at == null ? 0 : Surface.GLOBE.miles(at, middle);
            if (at != null
                    && miles > FAR_MILES
                    && Surface.GLOBE.miles(new Point(at.y(), at.x()), middle) < miles / 10) {
                notes.warn(
                        "Stations lie far from the rest, and would lie among them with latitude and longitude swapped. Check them",
                        surveyed.station().id());
            }
        }
    }

    private static double median(List<Point> positions, ToDoubleFunction<Point> coordinate) {
        return positions.stream().mapToDouble(coordinate).sorted().toArray()[positions.size() / 2];
    }

    private static LocalDate day(long time, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
    }
}
