package dev.evac.planning.pilot;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.time.Times;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.replay.LogSettings;
import dev.evac.producers.recent.PairedWeeks;
import dev.evac.producers.survey.Survey;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * How long a pilot must run. Weeks without pricing are paired as a pilot would pair them, and show how large an effect
 * chance alone makes. That falls with the square root of the length.
 *
 * @param weeks how many it rests on
 * @param metShare the drivers who met a shadow surcharge in them, for each session
 * @param chance by measure, the standard deviation of a pilot of that many weeks; infinite where nothing could be compared
 */
public record PilotLength(int weeks, int blockHours, double metShare, Map<PilotMeasure, Double> chance) {
    /** The chance of a verdict that a length is chosen for. */
    public static final double POWER = 0.8;

    /** Older weeks say less about the network as it is. */
    private static final int MOST_WEEKS = 26;

    /** So that a session that overlaps another in the log is still replayed. */
    private static final double PATIENCE_MINUTES = 30;

    /** From a log, whose shadow prices come from a replay under the live rules in which nobody moves. */
    public static PilotLength of(Survey survey, String policy, int blockHours) {
        PairedWeeks logged = PairedWeeks.of(survey);
        int weeks = Math.min(MOST_WEEKS, logged.count());
        if (weeks == 0) {
            throw new BadInputException(
                    "The log is shorter than two weeks, and a pilot compares one week with the next. Export a longer one.");
        }
        PilotPlan plan =
                new PilotPlan("log", logged.to() - weeks * Times.WEEK, weeks, blockHours, PilotMeasure.SESSIONS);
        Study study = new DriverChanges(0.0, PATIENCE_MINUTES, false, null, null)
                .applyTo(LogSettings.USUAL.study(survey, 1).withPolicy(policy));
        PilotTally tally = new PilotTally(plan);
        new DirectRunner(1, ZoneRules.LIVE).run(List.of(study.run("pilot", policy, 1)), tally, events -> {});
        return of(plan, tally);
    }

    /** From the totals of weeks in which no surcharge was posted. */
    public static PilotLength of(PilotPlan plan, PilotTally tally) {
        BlockPairs pairs = new BlockPairs();
        int week = plan.blocks() / plan.weeks();
        for (String zone : tally.zones()) {
            IntStream.range(0, plan.blocks())
                    .filter(block -> block / week % 2 == 0)
                    .forEach(block -> pairs.add(tally.at(zone, block), tally.at(zone, block + week)));
        }
        double metShare = pairs.amount(PilotMeasure.MOVED) / Math.max(1, pairs.amount(PilotMeasure.SESSIONS));
        return new PilotLength(plan.weeks(), plan.blockHours(), metShare, pairs.chanceEffects());
    }

    /** The shortest pilot that has the {@link #POWER} to show an effect of this size; absent if none has. */
    public OptionalInt weeksFor(PilotMeasure measure, double effect) {
        return IntStream.rangeClosed(1, PilotPlan.MOST_WEEKS / 2)
                .map(fortnights -> 2 * fortnights)
                .filter(length -> smallestEffect(measure, length) <= Math.abs(effect))
                .findFirst();
    }

    /** The smallest effect that a pilot of this length has the {@link #POWER} to show; it may be infinite. */
    public double smallestEffect(PilotMeasure measure, int length) {
        // One zone often makes most of the noise, so only its pairs are counted on to measure that.
        TDistribution t = new TDistribution(null, length / 2.0 * Times.HOURS_PER_WEEK / blockHours - 1);
        double effect = (t.inverseCumulativeProbability(0.975) + t.inverseCumulativeProbability(POWER))
                * requireNonNull(chance.get(measure))
                * Math.sqrt((double) weeks / length);
        // An effect brings noise of its own: more sessions vary more, and once drivers move, fewer meet a surcharge.
        return Math.expm1(effect);
    }
}
