package dev.evac.planning.report;

import dev.evac.model.census.Observed;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.text.Text;
import dev.evac.planning.today.Doubt;
import dev.evac.planning.today.Today;
import dev.evac.producers.recent.RecentPeriod;
import dev.evac.producers.recent.StationChange;
import dev.evac.producers.survey.SurveyedStation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;

/** Says in sentences what "today" rests on, and what has changed at a station. */
public final class TodayText {
    private TodayText() {}

    /** The recent period, and the latest changes up to its end. */
    public static String basis(Today today) {
        RecentPeriod period = today.period();
        int weeks = RecentPeriod.weeksIn(period.to() - period.from());
        record Dated(StationChange change, Station station) {}
        List<String> changes = today.whole().stations().stream()
                .map(SurveyedStation::station)
                .flatMap(station ->
                        today.recent().changesAt(station.id()).stream().map(change -> new Dated(change, station)))
                .sorted(Comparator.<Dated, Boolean>comparing(
                                dated -> !dated.station().id().equals(period.cutBy()))
                        .thenComparingLong(dated -> -dated.change().time()))
                .map(dated -> StationSheets.label(dated.station()) + " " + change(dated.change(), today))
                .toList();
        return "Today is the network as it last stood, with the sessions of " + day(period.from(), today) + " to "
                + day(period.to() - 1, today)
                + (weeks == 0
                        ? ""
                        : " (" + Text.counted(weeks, "week")
                                + (period.cutBy() == null ? "" : ", since the last large change") + ")")
                + "." + (changes.isEmpty() ? "" : " " + StationSheets.few(changes) + ".")
                + (today.datedLater().isEmpty()
                        ? ""
                        : " Not counted: what the list dates after the log at "
                                + StationSheets.names(today.datedLater())
                                + ". To count a coming charger, drop its date; for one that will go, set in_service to no.");
    }

    /** What the log shows of queuing, and whether {@code study} goes by it. */
    public static String patience(Today today, Study study) {
        int fitted = today.patienceMinutes();
        double used = study.behaviour().patienceMinutes();
        return (fitted == 0
                        ? "The log shows no queuing beyond chance, so patience is estimated at 0 minutes"
                        : "Sessions often start just as a full station frees a place, so patience is estimated at "
                                + Text.counted(fitted, "minute"))
                + (used == fitted ? "; --patience overrides it." : ", but --patience sets " + Text.plain(used) + ".");
    }

    /** Such as "opened on 2018-04-06". */
    public static String change(StationChange change, Today today) {
        String day = day(change.time(), today);
        if (change.opens() || change.closes()) {
            return change.opens()
                    ? "opened on " + day
                    : change.listed() ? "closed on " + day : "closed on " + day + ", or has had no session since";
        }
        return (change.placesAfter() == change.placesBefore()
                        ? "had a charger replaced"
                        : "went from " + change.placesBefore() + " to " + change.placesAfter() + " places")
                + " on " + day;
    }

    static String warning(Doubt doubt, Station station, Today today) {
        Observed seen = today.seenAt(station);
        String name = StationSheets.label(station);
        return switch (doubt) {
            case LONG_STAYS ->
                "Sessions of over two days make up " + Text.percent(seen.longStayHours() / seen.stayHours())
                        + " of the use of " + name + ". Check that they are real, and try --max-stay, before you buy.";
            case OVERLAPS -> "Sessions overlap at " + name + ", so check how many cars it can charge before you buy.";
            case PLACES_FROM_PEAK ->
                "The places at " + name + " are only the most sessions seen at once, so check them before you buy.";
            case LOST_PLACES ->
                "A charger at " + name + " has fallen silent, so see whether it can be mended before you buy.";
        };
    }

    static String day(long time, Today today) {
        return LocalDate.ofInstant(
                        Instant.ofEpochMilli(time), today.whole().counts().zone())
                .toString();
    }
}
