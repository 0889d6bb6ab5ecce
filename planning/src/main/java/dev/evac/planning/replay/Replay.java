package dev.evac.planning.replay;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.advice.LogFacts;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.compare.Variant;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a replay found.
 *
 * @param comparison the runs that were asked for, which are the ones stored
 * @param demand those runs' demand, in words
 * @param atRecordedDemand whether they have just the recorded sessions
 * @param tooLargeForSensitivity whether further runs were left out because of the log's size
 */
public record Replay(
        Survey survey,
        Census census,
        Comparison comparison,
        String demand,
        boolean atRecordedDemand,
        Finding finding,
        boolean tooLargeForSensitivity) {
    /** The setting of runs on the stations as they are, and on an edited list. */
    public static final String TODAY = "today";

    public static final String EDITED = "edited";

    private static final double NEARLY_ALL = 0.99;

    /**
     * Compares policies on a survey's sessions. Unless the settings name policies or an informed share, the finding
     * rests on further runs, at twice the demand if none is set.
     *
     * @param edited the same sessions against an edited station list, on which the same drivers are run too
     */
    public static Replay run(
            Survey survey, @Nullable EditedList edited, LogSettings log, CompareSettings settings, Runner runner) {
        Study study = settings.applyTo(log.study(survey, 1));
        List<String> policies = settings.policiesOr(Policies.USUAL);
        List<Variant> variants = new ArrayList<>();
        policies.forEach(policy -> variants.add(new Variant(policy, TODAY, study.withPolicy(policy))));
        if (edited != null) {
            edited.check(survey, runner.progress());
            Study other = settings.applyTo(log.study(edited.survey(), study.demand()));
            policies.forEach(
                    policy -> variants.add(new Variant(policy + ", edited list", EDITED, other.withPolicy(policy))));
        }
        Comparison comparison = Comparison.run(variants, settings.seedsOr(1), runner);
        Census census = Census.of(survey.sessions(), study.network().stations(), study.changes());
        String demand = log.describeDemand(1);
        Finding finding =
                new Finding(new Gains(comparison, TODAY), demand, List.of(), LogFacts.of(survey, census, study));
        boolean tooLarge = false;
        if (settings.policies().isEmpty() && settings.drivers().informedShare() == null) {
            Study grown = log.setsDemand() ? study : settings.applyTo(log.study(survey, LogSettings.USUAL_DEMAND));
            tooLarge = !Sensitivity.isAffordable(grown);
            if (!tooLarge) {
                finding = Sensitivity.of(
                        comparison,
                        LogFacts.of(survey, census, grown),
                        grown,
                        log.describeDemand(LogSettings.USUAL_DEMAND),
                        runner);
            }
        }
        return new Replay(survey, census, comparison, demand, log.isRecordedDemand(), finding, tooLarge);
    }

    public Study study() {
        return comparison.study();
    }

    /** Whether the finding rests on further runs than those that were asked for. */
    public boolean hasSensitivity() {
        return !finding.gains().comparison().equals(comparison);
    }

    /** What the edited list adds to the drivers served, under an entry's policy. */
    public Optional<Estimate> gainOverToday(Comparison.Entry entry) {
        return comparison
                .find(entry.variant().policy(), TODAY)
                .filter(today -> entry.variant().setting().equals(EDITED))
                .flatMap(today -> Estimate.ofGain(
                        entry.bySeed(), today.bySeed(), summary -> OptionalDouble.of((double) summary.served())));
    }

    /** The classes of the stations that have sessions. */
    public List<SpeedClass> classes() {
        return Stream.of(SpeedClass.DC, SpeedClass.AC)
                .filter(speedClass -> sum(speedClass, Observed::sessions) > 0)
                .toList();
    }

    public double sum(SpeedClass speedClass, ToDoubleFunction<Observed> figure) {
        return survey.stations().stream()
                .map(SurveyedStation::station)
                .filter(station -> station.speedClass() == speedClass)
                .mapToDouble(station -> figure.applyAsDouble(census.station(station.id())))
                .sum();
    }

    /** Absent if no station of the class has a known power. */
    public OptionalDouble overstayHours(SpeedClass speedClass) {
        return sum(speedClass, observed -> observed.overstayHours().isPresent() ? observed.sessions() : 0) == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        sum(speedClass, observed -> observed.overstayHours().orElse(0)));
    }

    /** Whether the log gives the charging time of nearly every session of a class, so that overstay is no mere bound. */
    public boolean recordsOverstay(SpeedClass speedClass) {
        return sum(speedClass, Observed::timedSessions) >= NEARLY_ALL * sum(speedClass, Observed::sessions);
    }

    /** The first seed's figures for one class. A zone may have both, so they are summed by station. */
    public static Summary ofClass(Comparison.Entry entry, SpeedClass speedClass) {
        return Summary.of(entry.variant().study().network().stations().stream()
                .filter(station -> station.speedClass() == speedClass)
                .map(station -> entry.tally()
                        .station(station.id())
                        .partOf(entry.first().zones().get(0)))
                .toList());
    }
}
