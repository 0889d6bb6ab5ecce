package dev.evac.cli.report;

import dev.evac.cli.output.Text;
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

    /** For a finding about {@code study}. */
    public static LogFacts of(Survey survey, Census census, Study study) {
        return new LogFacts(
                survey,
                census,
                study.demand().expectedDrivers() > survey.counts().usable());
    }

    /** Whether the log can bear any advice. */
    boolean isEnough() {
        return survey.counts().usable() >= FEWEST_SESSIONS
                && survey.counts().lastEnd() - survey.counts().firstStart() >= 6 * Times.DAY;
    }

    /** The estimated share of today's drivers who find a station full. */
    double shareFindingFull() {
        double found = census.stations().values().stream()
                .mapToDouble(Observed::foundFull)
                .sum();
        double others = census.stations().values().stream()
                .mapToDouble(seen -> seen.sessions() - seen.queued())
                .sum();
        return found / (found + others);
    }

    String today(double target) {
        double share = shareFindingFull();
        String verdict = "An estimated " + Text.percent(share) + " of drivers find a station full, which is "
                + (share <= target ? "within" : "above") + " the target of " + Text.percent(target) + ".";
        return survey.stations().stream()
                .map(SurveyedStation::station)
                .filter(station -> census.station(station.id()).foundFull() >= 1)
                .max(Comparator.comparingDouble(
                        station -> census.station(station.id()).foundFull()))
                .map(worst -> verdict + " The worst is " + Stations.label(worst) + ", which is full "
                        + Text.percent(census.station(worst.id()).timeFull()) + " of the time.")
                .orElse(verdict);
    }

    /** Why the gain from an upgrade at this station may be too high. */
    Optional<String> doubtAbout(Station station) {
        Observed seen = census.station(station.id());
        String name = Stations.label(station);
        if (seen.longStayHours() > 0 && seen.longStayHours() >= MOSTLY_LONG_STAYS * seen.stayHours()) {
            return Optional.of("Sessions of over two days make up "
                    + Text.percent(seen.longStayHours() / seen.stayHours()) + " of the use of " + name
                    + ". Check that they are real, and try --max-stay, before you buy.");
        }
        if (seen.castsDoubtOnPlaces()) {
            return Optional.of(
                    "Sessions overlap at " + name + ", so check how many cars it can charge before you buy.");
        }
        return survey.stations().stream()
                .filter(surveyed -> surveyed.station().id().equals(station.id()) && surveyed.hasPlacesFromPeak())
                .findAny()
                .map(surveyed -> "The places at " + name
                        + " are only the most sessions seen at once, so check them before you buy.");
    }
}
