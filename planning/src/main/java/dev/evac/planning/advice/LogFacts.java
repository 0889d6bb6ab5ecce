package dev.evac.planning.advice;

import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;

/**
 * What a session log adds to a finding: how things stand today, and reasons for doubt.
 *
 * @param grows whether the finding is about more traffic than today's
 */
public record LogFacts(Today today, boolean grows) {
    private static final int FEWEST_SESSIONS = 100;

    /** For a finding about {@code study}. */
    public static LogFacts of(Today today, Study study) {
        return new LogFacts(
                today,
                study.demand().expectedDrivers() > today.survey().sessions().size());
    }

    /** Whether a log can bear any advice. */
    public static boolean isEnough(Survey survey) {
        return survey.counts().usable() >= FEWEST_SESSIONS
                && survey.counts().lastEnd() - survey.counts().firstStart() >= 6 * Times.DAY;
    }
}
