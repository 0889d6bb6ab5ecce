package dev.evac.planning.today;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.StationWatcher;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Station;
import dev.evac.model.power.CarCurve;
import dev.evac.model.power.Watts;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One station's recent weeks, by the local hour of the week, which counts from Monday 00:00. */
public final class WeekPattern implements StationWatcher {
    private final WeekSums serviceHours;
    private final WeekSums fullHours;
    private final WeekSums kwh;

    private WeekPattern(ZoneId zone) {
        serviceHours = new WeekSums(zone);
        fullHours = new WeekSums(zone);
        kwh = new WeekSums(zone);
    }

    /** By station id. */
    public static Map<String, WeekPattern> of(Today today, List<Station> stations) {
        Survey survey = today.survey();
        Map<String, WeekPattern> patterns = new HashMap<>();
        stations.forEach(station ->
                patterns.put(station.id(), new WeekPattern(survey.counts().zone())));
        survey.census(
                today.period().from(),
                today.period().to(),
                station -> Objects.requireNonNullElse(patterns.get(station.id()), StationWatcher.NONE));
        SessionLog log = survey.sessions();
        for (int session = 0; session < log.size(); session++) {
            Station station = survey.stations().get(log.station(session)).station();
            WeekPattern pattern = patterns.get(station.id());
            CarCurve curve = CarCurve.of(
                    station.speedClass(),
                    log.stayMillis(session),
                    log.kwh(session),
                    requireNonNull(log.charge(session, true)));
            if (pattern != null && curve.energy() > 0) {
                long end = Math.min(today.period().to(), log.start(session) + curve.millis());
                pattern.kwh.add(log.start(session), end, Watts.toKwh(curve.energy()) / Times.toHours(curve.millis()));
            }
        }
        return patterns;
    }

    @Override
    public void stood(long from, long to, boolean full) {
        serviceHours.add(from, to, 1);
        if (full) {
            fullHours.add(from, to, 1);
        }
    }

    /** NaN in an hour that the period lacks, like {@link #meanKw}. */
    public double timeFull(int hourOfWeek) {
        return fullHours.at(hourOfWeek) / serviceHours.at(hourOfWeek);
    }

    /** With each session's energy spread evenly over its charging time. */
    public double meanKw(int hourOfWeek) {
        return kwh.at(hourOfWeek) / serviceHours.at(hourOfWeek);
    }

    /** The first of the hours in which it is fullest. */
    public int fullestHour() {
        int fullest = 0;
        for (int hour = 1; hour < Times.HOURS_PER_WEEK; hour++) {
            fullest = timeFull(hour) > timeFull(fullest) || Double.isNaN(timeFull(fullest)) ? hour : fullest;
        }
        return fullest;
    }
}
