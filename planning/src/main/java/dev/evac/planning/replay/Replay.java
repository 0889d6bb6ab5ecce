package dev.evac.planning.replay;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.census.StationWatcher;
import dev.evac.model.demand.SessionLog;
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
import dev.evac.planning.tariff.TariffChange;
import dev.evac.planning.tariff.TariffSettings;
import dev.evac.planning.tariff.TariffTrial;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a replay found.
 *
 * @param census of the whole log
 * @param edits null without an edited list
 * @param comparison the runs that were asked for, which are the ones stored
 * @param demand those runs' demand, in words
 * @param atRecordedDemand whether they have just the recorded sessions
 * @param tooLargeForSensitivity whether further informed shares were left out because of the number of drivers
 * @param tariffTrial null without a new tariff
 */
public record Replay(
        Today today,
        Census census,
        @Nullable ListEdits edits,
        Comparison comparison,
        String demand,
        boolean atRecordedDemand,
        Finding finding,
        boolean tooLargeForSensitivity,
        @Nullable TariffTrial tariffTrial) {
    /** The setting of runs on the stations as they are. */
    public static final String TODAY = "today";

    /** The setting of runs under a new tariff. */
    public static final String NEW_TARIFF = "new tariff";

    private static final double NEARLY_ALL = 0.99;

    /** A replay at the list's prices. */
    public static Replay run(
            Today today, @Nullable EditedList edited, LogSettings log, CompareSettings given, Runner runner) {
        return run(today, edited, TariffChange.NONE, null, log, given, runner);
    }

    /**
     * Compares policies on a whole log. The finding rests on further runs of today's network, at twice its demand if
     * none is set.
     *
     * @param edited the same sessions against an edited station list. With one, the stored runs too are of today's
     *     network at the finding's demand, so that its gain can be set beside the advice.
     * @param trial null unless {@code tariffs} has a new one. Its stored runs are at the middle of each assumption.
     */
    public static Replay run(
            Today today,
            @Nullable EditedList edited,
            TariffChange tariffs,
            @Nullable TariffSettings trial,
            LogSettings log,
            CompareSettings given,
            Runner runner) {
        CompareSettings settings = given.orPatience(today.patienceMinutes());
        List<String> policies = settings.policiesOr(Policies.USUAL);
        UnaryOperator<Study> asAsked = study -> tariffs.today(settings.applyTo(study));
        Study advised = asAsked.apply(log.study(today.survey(), LogSettings.USUAL_DEMAND));
        ListEdits edits = edited == null ? null : ListEdits.of(today, edited, runner.progress());
        List<Variant> onEdited = edits == null
                ? List.of()
                : variants(
                        tariffs.edited(settings.applyTo(log.study(edits.network(), advised.demand())), advised),
                        policies,
                        Gains.EDITED);
        List<Variant> onToday = Stream.concat(variants(advised, policies, TODAY).stream(), onEdited.stream())
                .toList();
        List<Variant> stored = new ArrayList<>(
                edits == null ? variants(asAsked.apply(log.study(today.whole(), 1)), policies, TODAY) : onToday);
        if (trial != null) {
            stored.addAll(variants(
                    trial.middle().applyTo(tariffs.changed(stored.get(0).study())), policies, NEW_TARIFF));
        }
        Comparison comparison = Comparison.run(stored, settings.seedsOr(1), runner);

        LogFacts facts = LogFacts.of(today, advised);
        String demand = log.describeRecentDemand(LogSettings.USUAL_DEMAND);
        boolean explores = settings.policies().isEmpty() && settings.drivers().informedShare() == null;
        boolean tooLarge = explores && !Sensitivity.isAffordable(advised);
        Finding finding = explores && !tooLarge
                ? Sensitivity.of(
                        comparison, facts, advised, onEdited.stream().limit(1).toList(), demand, runner)
                : new Finding(
                        new Gains(comparison.further(onToday, settings.seedCount(), runner), TODAY),
                        demand,
                        List.of(),
                        facts);
        SessionLog sessions = today.whole().sessions();
        return new Replay(
                today,
                today.whole()
                        .census(
                                sessions.start(0),
                                sessions.start(sessions.size() - 1) + 1,
                                station -> StationWatcher.NONE),
                edits,
                comparison,
                edits == null ? log.describeDemand(1) : demand,
                log.isRecordedDemand() && (edits == null || log.setsDemand()),
                finding,
                tooLarge,
                trial == null
                        ? null
                        : TariffTrial.run(
                                today,
                                asAsked.apply(log.study(today.survey(), 1)).withPolicy(policies.get(0)),
                                log.describeRecentDemand(1),
                                tariffs,
                                trial,
                                comparison.seeds(),
                                runner));
    }

    /** Of the whole log. */
    public Survey survey() {
        return today.whole();
    }

    public Study study() {
        return comparison.study();
    }

    /** Whether the finding rests on further runs than those that were asked for. */
    public boolean hasSensitivity() {
        return !finding.gains().comparison().equals(comparison);
    }

    /** The stored runs, with what an edited list gains in them. */
    public Gains stored() {
        return new Gains(comparison, TODAY);
    }

    /** The drivers that an edited list gains in a year, at the finding's demand; absent if that is not modelled. */
    public Optional<Estimate> editedGainPerYear() {
        return finding.gains()
                .edited()
                .filter(entry -> edits != null && !edits.onlyAddsSites())
                .flatMap(finding.gains()::driversGained)
                .map(gain -> gain.times(today.period().perYear()));
    }

    /** The classes of the stations that have sessions. */
    public List<SpeedClass> classes() {
        return Stream.of(SpeedClass.DC, SpeedClass.AC)
                .filter(speedClass -> sum(speedClass, Observed::sessions) > 0)
                .toList();
    }

    public double sum(SpeedClass speedClass, ToDoubleFunction<Observed> figure) {
        return survey().stations().stream()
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

    private static List<Variant> variants(Study study, List<String> policies, String setting) {
        return policies.stream()
                .map(policy -> new Variant(
                        policy
                                + (setting.equals(TODAY)
                                        ? ""
                                        : setting.equals(Gains.EDITED) ? ", edited list" : ", " + setting),
                        setting,
                        study.withPolicy(policy)))
                .toList();
    }
}
