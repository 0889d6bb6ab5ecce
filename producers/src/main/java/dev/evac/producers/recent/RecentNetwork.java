package dev.evac.producers.recent;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.StandingStations;
import dev.evac.producers.survey.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A network as it last stood, with the sessions of its recent period.
 *
 * <p>A station that opened or changed within the period has its sessions since then repeated over the time before. So
 * every station has a whole period of the demand that it now has, and their gains can be compared.
 *
 * @param survey has the same stations in the same order. Each has only its last chargers, in service throughout; one
 *     that closed has no service and no sessions.
 * @param changes of the whole log, by station id
 */
public record RecentNetwork(Survey survey, RecentPeriod period, Map<String, List<StationChange>> changes) {
    private record Moved(int session, long start) {}

    /**
     * Of a survey that has sessions.
     *
     * @param weeks null to let the log decide
     * @param mostSessions a period that the log decides is shortened to hold about these at most
     */
    public static RecentNetwork of(Survey whole, @Nullable Integer weeks, int mostSessions) {
        LogCoverage coverage = LogCoverage.of(whole.sessions());
        List<ServiceHistory> histories = ServiceHistory.of(whole, coverage);
        RecentPeriod period = weeks == null
                ? RecentPeriod.choose(whole.sessions(), coverage, histories, mostSessions)
                : RecentPeriod.lastWeeks(
                        coverage, (int) Require.between("--recent", weeks, 1, RecentPeriod.MOST_WEEKS));
        return of(whole, histories, period);
    }

    /** The same log against another station list, over the same period. */
    public RecentNetwork against(Survey edited) {
        return of(edited, ServiceHistory.of(edited, LogCoverage.of(edited.sessions())), period);
    }

    public List<StationChange> changesAt(String station) {
        return changes.getOrDefault(station, List.of());
    }

    private static RecentNetwork of(Survey whole, List<ServiceHistory> histories, RecentPeriod period) {
        Map<String, List<StationChange>> changes = new LinkedHashMap<>();
        List<List<Charger>> standing = new ArrayList<>();
        for (int station = 0; station < histories.size(); station++) {
            ServiceHistory history = histories.get(station).withoutUnusedSince(period.from());
            standing.add(history.standing());
            changes.put(whole.stations().get(station).station().id(), history.changes());
        }
        SessionLog log = sessions(whole.sessions(), List.copyOf(changes.values()), period);
        if (log.size() == 0) {
            throw new BadInputException(
                    "Every station with recent sessions has closed, by the list's in_service_to. Correct those dates, or pass --to with a day before them.");
        }
        return new RecentNetwork(
                whole.with(StandingStations.of(whole.stations(), standing, period.from()), log), period, changes);
    }

    private static SessionLog sessions(SessionLog log, List<List<StationChange>> changes, RecentPeriod period) {
        List<Moved> kept = new ArrayList<>();
        for (int session = log.firstFrom(period.from());
                session < log.size() && log.start(session) < period.to();
                session++) {
            List<StationChange> own = changes.get(log.station(session));
            StationChange last = own.isEmpty() ? null : own.get(own.size() - 1);
            long start = log.start(session);
            long repeat = last == null ? 0 : repeatAfter(last, period);
            if (last != null && last.closes()) {
                continue;
            }
            if (last == null || repeat == 0) {
                kept.add(new Moved(session, start));
            } else if (start >= last.settled()) {
                kept.add(new Moved(session, start));
                for (long copy = start - repeat;
                        start >= period.to() - repeat && copy >= period.from();
                        copy -= repeat) {
                    if (copy < last.settled()) {
                        kept.add(new Moved(session, copy));
                    }
                }
            }
        }
        kept.sort(Comparator.comparingLong(Moved::start));
        return log.select(
                kept.stream().mapToInt(Moved::session).toArray(),
                kept.stream().mapToLong(Moved::start).toArray());
    }

    /** The length of what is repeated: whole weeks, or at a new station whole days. 0 if nothing is. */
    private static long repeatAfter(StationChange change, RecentPeriod period) {
        long since = period.to() - change.settled();
        long unit = since < Times.WEEK && change.opens() ? Times.DAY : Times.WEEK;
        return change.settled() <= period.from() ? 0 : since / unit * unit;
    }
}
