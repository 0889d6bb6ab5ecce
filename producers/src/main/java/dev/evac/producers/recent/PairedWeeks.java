package dev.evac.producers.recent;

import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;

/**
 * The days on which a log's sessions start, from midnight to midnight, and how many of their weeks a pilot can pair.
 */
public record PairedWeeks(long from, long to) {
    public static PairedWeeks of(Survey survey) {
        SessionCounts counts = survey.counts();
        long lastStart = survey.sessions().start(survey.sessions().size() - 1);
        return new PairedWeeks(counts.midnight(counts.firstStart(), 0), counts.midnight(lastStart, 1));
    }

    /** An even number, which may be 0. */
    public int count() {
        return RecentPeriod.weeksIn(to - from) / 2 * 2;
    }
}
