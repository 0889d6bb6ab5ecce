package dev.evac.producers.recent;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The last weeks of a log, which stand for today. They are counted back from its end, so they are the same however far
 * back the log goes.
 *
 * @param logFrom where the log's coverage begins
 * @param cutBy the id of the station whose opening, closing or change keeps it from being longer, if there is one
 */
public record RecentPeriod(
        long logFrom, long from, long to, @Nullable String cutBy) {
    public static final int USUAL_WEEKS = 13;
    public static final int MOST_WEEKS = 520;

    /** A quiet network's period grows, up to a year, until it has these sessions. */
    private static final int WANTED_SESSIONS = 500;

    private static final int WEEKS_IN_A_YEAR = 52;
    private static final double DAYS_IN_A_YEAR = 365;

    /** A change to places with this share of all sessions moves the other stations' drivers too. */
    private static final double LARGE_CHANGE = 0.1;

    private static final int FEWEST_SESSIONS = 100;

    static RecentPeriod lastWeeks(LogCoverage coverage, int weeks) {
        long whole = Math.min(weeks, weeksIn(coverage.to() - coverage.lastFrom()));
        // Cutting a log of under two weeks down to one would lose too much of it.
        boolean all = whole < Math.min(2, weeks);
        return new RecentPeriod(
                coverage.from(),
                all ? coverage.lastFrom() : Math.max(coverage.lastFrom(), coverage.to() - whole * Times.WEEK),
                coverage.to(),
                null);
    }

    /** The usual weeks, or those since the last large change, or those that hold {@code mostSessions}. */
    static RecentPeriod choose(SessionLog log, LogCoverage coverage, List<ServiceHistory> histories, int mostSessions) {
        int end = log.firstFrom(coverage.to());
        IntUnaryOperator weeksWith =
                sessions -> (int) ((coverage.to() - log.start(Math.max(0, end - sessions))) / Times.WEEK);
        int weeks = Math.max(USUAL_WEEKS, Math.min(WEEKS_IN_A_YEAR, 1 + weeksWith.applyAsInt(WANTED_SESSIONS)));
        RecentPeriod period = lastWeeks(
                coverage,
                end > mostSessions ? Math.max(1, Math.min(weeks, weeksWith.applyAsInt(mostSessions))) : weeks);
        double weekly = (end - log.firstFrom(period.from)) * 7 / period.days();
        for (int station = 0; station < histories.size(); station++) {
            for (StationChange change : histories.get(station).changes()) {
                long from = coverage.to() - weeksIn(coverage.to() - change.settled()) * Times.WEEK;
                if (from > period.from
                        && histories.get(station).weeklySessionsMovedBy(change) >= LARGE_CHANGE * weekly
                        && end - log.firstFrom(from) >= FEWEST_SESSIONS) {
                    period = new RecentPeriod(
                            coverage.from(),
                            from,
                            coverage.to(),
                            log.stationIds().get(station));
                }
            }
        }
        return period;
    }

    /** An export of whole weeks has its first and last starts some hours inside them. */
    public static int weeksIn(long millis) {
        return (int) ((millis + Times.DAY / 2) / Times.WEEK);
    }

    /** Whole ones, since the quiet night before a log's first session is part of it. */
    public double days() {
        return Math.ceil((double) (to - from) / Times.DAY);
    }

    /** What turns a sum over the period into one for a year. */
    public double perYear() {
        return DAYS_IN_A_YEAR / days();
    }
}
