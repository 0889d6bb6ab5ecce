package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.StationWatcher;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.event.Event;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.state.PatternState;
import dev.evac.model.time.Times;
import dev.evac.producers.list.MeasuredUse;
import dev.evac.producers.session.LoggedCharger;
import dev.evac.producers.session.RecordedLog;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a session log shows of a live service's stations, as the events that tell their zones.
 *
 * @param stations those that have sessions
 * @param unlisted how many sessions are at none of the service's stations
 * @param unlistedSites where the log has those
 * @param misfits the stations at which the log shows more places than are listed, or a charger of the other class
 */
public record LoggedHistory(
        List<Event.History> stations, long unlisted, List<String> unlistedSites, List<String> misfits) {

    /** With fewer, the time before a station's first session and after its last may well have been idle. */
    private static final int FEWEST_TO_DATE_A_STATION = 20;

    /** {@code now} decides between summer and winter time. */
    public static LoggedHistory of(RecordedLog log, List<StationInForce> live, long now) {
        Survey survey =
                new Surveyor(log, ServedList.forMatching(live), SurveyOptions.DEFAULTS, false).survey(List.of());
        SessionLog sessions = survey.sessions();
        long from = sessions.start(0);
        long to = sessions.start(sessions.size() - 1) + 1;
        Map<ZoneId, LogHours> clocks = new HashMap<>();
        Map<String, WeekTally> tallies = new HashMap<>();
        for (StationInForce station : live) {
            ZoneId zone =
                    Objects.requireNonNullElse(station.timeZone(), log.counts().zone());
            tallies.put(
                    station.id(),
                    new WeekTally(clocks.computeIfAbsent(zone, unused -> new LogHours(from, to, zone, now))));
        }
        survey.with(
                        survey.stations().stream()
                                .map(station -> undatedIfQuiet(station, from))
                                .toList(),
                        sessions)
                .census(
                        from,
                        to,
                        station -> Objects.<StationWatcher>requireNonNullElse(
                                tallies.get(station.id()), StationWatcher.NONE));
        List<Event.History> stations = new ArrayList<>();
        long unlisted = 0;
        Set<String> unlistedSites = new TreeSet<>();
        for (SurveyedStation surveyed : survey.stations()) {
            WeekTally tally = tallies.get(surveyed.station().id());
            MeasuredUse use = surveyed.use();
            if (surveyed.sessions() > 0 && tally == null) {
                unlisted += surveyed.sessions();
                unlistedSites.add(
                        surveyed.station().name() + " (" + surveyed.station().speedClass() + ")");
            } else if (surveyed.sessions() > 0 && tally != null) {
                stations.add(new Event.History(
                        surveyed.station().id(),
                        surveyed.sessions(),
                        requireNonNull(use.meanStayHours()),
                        use.typicalKwh(),
                        use.meanKwh(),
                        Arrays.stream(tally.arrivals).boxed().toList(),
                        Arrays.stream(tally.hours).boxed().toList()));
            }
        }
        return new LoggedHistory(
                List.copyOf(stations), unlisted, List.copyOf(unlistedSites), misfits(log, survey, live));
    }

    private static List<String> misfits(RecordedLog log, Survey survey, List<StationInForce> live) {
        Map<String, SurveyedStation> byId = survey.stations().stream()
                .collect(Collectors.toMap(each -> each.station().id(), each -> each));
        Map<Integer, String> stationOfCharger = new HashMap<>();
        for (int session = 0; session < log.sessions().size(); session++) {
            stationOfCharger.put(
                    log.sessions().charger(session),
                    survey.sessions().stationIds().get(survey.sessions().station(session)));
        }
        Set<String> ofOtherClass = new HashSet<>();
        stationOfCharger.forEach((index, station) -> {
            LoggedCharger charger = log.chargers().get(index);
            SpeedClass shown = SpeedClasses.shownBy(charger);
            // With no label, slow sessions may be those of slow cars.
            if ((shown == SpeedClass.DC || charger.labelledClass() != null)
                    && shown != requireNonNull(byId.get(station)).station().speedClass()) {
                ofOtherClass.add(station);
            }
        });
        return live.stream()
                .filter(station -> {
                    SurveyedStation logged = byId.get(station.id());
                    return ofOtherClass.contains(station.id())
                            || (logged != null
                                    && logged.sessions() > 0
                                    && logged.station().capacity().places() > station.places());
                })
                .map(StationInForce::id)
                .toList();
    }

    /** A station that served only for its one session would seem to have a car every few minutes. */
    private static SurveyedStation undatedIfQuiet(SurveyedStation surveyed, long from) {
        Station station = surveyed.station();
        boolean dated = surveyed.chargers().stream()
                .anyMatch(charger -> charger.listed().from() != null);
        return dated || surveyed.sessions() >= FEWEST_TO_DATE_A_STATION
                ? surveyed
                : surveyed.standing(
                        station,
                        surveyed.sharing(),
                        List.of(new CapacityChange(from, station.id(), station.capacity())),
                        surveyed.chargers());
    }

    /** For each hour of a log, its weight and the hour of the week in UTC that has its local time by now. */
    private static final class LogHours {
        final long first;
        final double[] weight;
        final int[] ofWeek;

        LogHours(long from, long to, ZoneId zone, long now) {
            first = from / Times.HOUR;
            weight = new double[Math.toIntExact(to / Times.HOUR - first + 1)];
            ofWeek = new int[weight.length];
            for (int i = 0; i < weight.length; i++) {
                int weeksBack = (weight.length - 1 - i) / Times.HOURS_PER_WEEK;
                long shift = (offset(zone, (first + i) * Times.HOUR) - offset(zone, now)) / Times.HOUR;
                weight[i] = StrictMath.pow(PatternState.FADE, weeksBack);
                ofWeek[i] = Math.floorMod(first + i + shift, Times.HOURS_PER_WEEK);
            }
        }

        private static long offset(ZoneId zone, long time) {
            return zone.getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds() * Times.SECOND;
        }
    }

    private static final class WeekTally implements StationWatcher {
        final double[] arrivals = new double[Times.HOURS_PER_WEEK];
        final double[] hours = new double[Times.HOURS_PER_WEEK];
        private final LogHours clock;

        WeekTally(LogHours clock) {
            this.clock = clock;
        }

        @Override
        public void started(long time) {
            add(arrivals, time, 1);
        }

        @Override
        public void stood(long from, long to, boolean full) {
            for (long at = from; !full && at < to; at += Times.HOUR - at % Times.HOUR) {
                add(hours, at, Times.toHours(Math.min(to - at, Times.HOUR - at % Times.HOUR)));
            }
        }

        private void add(double[] byHour, long time, double amount) {
            int hour = (int) (time / Times.HOUR - clock.first);
            byHour[clock.ofWeek[hour]] += clock.weight[hour] * amount;
        }
    }
}
