package dev.evac.planning.advice;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.Comparator;
import java.util.Optional;

/**
 * What a session log adds to a finding: how things stand today, and reasons for doubt.
 *
 * @param grows whether the finding is about more traffic than the log has
 */
public record LogFacts(Survey survey, Census census, boolean grows) {
    private static final int FEWEST_SESSIONS = 100;
    private static final double MOSTLY_LONG_STAYS = 0.25;

    /** Why the gain from an upgrade at a station may be too high. */
    public enum Doubt {
        /** Much of its use is in sessions so long that they may never have been closed. */
        LONG_STAYS,
        /** Sessions began with every listed place taken. */
        OVERLAPS,
        /** Its places are only the most sessions seen at once. */
        PLACES_FROM_PEAK
    }

    /** For a finding about {@code study}. */
    public static LogFacts of(Survey survey, Census census, Study study) {
        return new LogFacts(
                survey,
                census,
                study.demand().expectedDrivers() > survey.counts().usable());
    }

    /** Whether a log can bear any advice. */
    public static boolean isEnough(Survey survey) {
        return survey.counts().usable() >= FEWEST_SESSIONS
                && survey.counts().lastEnd() - survey.counts().firstStart() >= 6 * Times.DAY;
    }

    /** The estimated share of today's drivers who find a station full. */
    public double shareFindingFull() {
        double found = census.stations().values().stream()
                .mapToDouble(Observed::foundFull)
                .sum();
        double others = census.stations().values().stream()
                .mapToDouble(seen -> seen.sessions() - seen.queued())
                .sum();
        return found / (found + others);
    }

    /** The station where the most drivers find no room, if that is at least one. */
    public Optional<Station> worstToday() {
        return survey.stations().stream()
                .map(SurveyedStation::station)
                .filter(station -> census.station(station.id()).foundFull() >= 1)
                .max(Comparator.comparingDouble(
                        station -> census.station(station.id()).foundFull()));
    }

    public Optional<Doubt> doubtAbout(Station station) {
        Observed seen = census.station(station.id());
        if (seen.longStayHours() > 0 && seen.longStayHours() >= MOSTLY_LONG_STAYS * seen.stayHours()) {
            return Optional.of(Doubt.LONG_STAYS);
        }
        if (seen.castsDoubtOnPlaces()) {
            return Optional.of(Doubt.OVERLAPS);
        }
        return survey.stations().stream()
                .filter(surveyed -> surveyed.station().id().equals(station.id()) && surveyed.hasPlacesFromPeak())
                .findAny()
                .map(surveyed -> Doubt.PLACES_FROM_PEAK);
    }
}
