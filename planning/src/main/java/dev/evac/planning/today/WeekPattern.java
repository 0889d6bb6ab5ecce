package dev.evac.planning.today;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.StationWatcher;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Station;
import dev.evac.model.power.CarCurve;
import dev.evac.model.power.Watts;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One station's recent weeks, by the local hour of the week, which counts from Monday 00:00. */
public final class WeekPattern implements StationWatcher {
    private final ZoneId zone;
    private final double[] serviceHours = new double[Times.HOURS_PER_WEEK];
    private final double[] fullHours = new double[Times.HOURS_PER_WEEK];
    private final double[] kwh = new double[Times.HOURS_PER_WEEK];

    private WeekPattern(ZoneId zone) {
        this.zone = zone;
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
                pattern.add(
                        pattern.kwh,
                        log.start(session),
                        end,
                        Watts.toKwh(curve.energy()) / Times.toHours(curve.millis()));
            }
        }
        return patterns;
    }

    @Override
    public void stood(long from, long to, boolean full) {
        add(serviceHours, from, to, 1);
        if (full) {
            add(fullHours, from, to, 1);
        }
    }

    /** NaN in an hour that the period lacks, like {@link #meanKw}. */
    public double timeFull(int hourOfWeek) {
        return fullHours[hourOfWeek] / serviceHours[hourOfWeek];
    }

    /** With each session's energy spread evenly over its charging time. */
    public double meanKw(int hourOfWeek) {
        return kwh[hourOfWeek] / serviceHours[hourOfWeek];
    }

    /** The first of the hours in which it is fullest. */
    public int fullestHour() {
        int fullest = 0;
        for (int hour = 1; hour < Times.HOURS_PER_WEEK; hour++) {
            fullest = timeFull(hour) > timeFull(fullest) || Double.isNaN(timeFull(fullest)) ? hour : fullest;
        }
        return fullest;
    }

    private void add(double[] byHour, long from, long to, double perHour) {
        for (long at = from; at < to; ) {
            ZonedDateTime local = Instant.ofEpochMilli(at).atZone(zone);
            long next = Math.min(
                    to,
                    local.truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant().toEpochMilli());
            byHour[(local.getDayOfWeek().getValue() - 1) * 24 + local.getHour()] += perHour * Times.toHours(next - at);
            at = next;
        }
    }
}
