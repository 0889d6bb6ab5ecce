package dev.evac.lab.pilot;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.Require;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.progress.Progress;
import dev.evac.model.run.Workers;
import dev.evac.model.settings.LiveSettings;
import dev.evac.planning.pilot.PilotEffect;
import dev.evac.planning.pilot.PilotLength;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.pilot.PilotVerdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Many seeded pilots in each of four towns, against the truth: the same drivers with pricing on throughout, and with it
 * off throughout.
 *
 * @param pilots in each town
 */
public record PilotCheck(int pilots, int weeks) {
    public static final double MOST_FALSE_EFFECTS = 0.08;
    public static final double LEAST_COVERAGE = 0.9;

    private static final TrialTown RESPONSIVE = new TrialTown(0.5, false, false);
    private static final List<TrialTown> TOWNS = List.of(
            new TrialTown(0, false, false), new TrialTown(0, false, true), RESPONSIVE, new TrialTown(0.3, true, true));

    /**
     * One measure in one town, as means over its pilots.
     *
     * @param reported the share whose interval excludes zero
     * @param covered the share whose interval is bounded and holds that pilot's true effect
     */
    public record Line(
            TrialTown town, PilotMeasure measure, double truth, double estimate, double reported, double covered) {
        public boolean isMet() {
            return covered >= LEAST_COVERAGE && (town.informedShare() > 0 || reported <= MOST_FALSE_EFFECTS);
        }
    }

    /**
     * Pilots with other drivers, each as long as a log of the check's weeks says that the true effect needs.
     *
     * @param found the share that gave the verdict of an effect
     */
    public record Power(PilotMeasure measure, double effect, double meanWeeks, double found) {}

    /** Both kinds of figure. */
    public record Checked(List<Line> lines, List<Power> powers) {}

    private record Trial(PilotResult result, Map<PilotMeasure, Double> truths, PilotLength length) {
        double truth(PilotMeasure measure) {
            return requireNonNull(truths.get(measure));
        }
    }

    public PilotCheck {
        Require.between("--pilots", pilots, 1, 10_000);
    }

    public Checked run(int threads, Progress progress) {
        List<Integer> seeds = IntStream.rangeClosed(1, pilots).boxed().toList();
        List<PilotMeasure> powered = List.of(PilotMeasure.SESSIONS, PilotMeasure.MOVED);
        List<Line> lines = new ArrayList<>();
        List<Power> powers = new ArrayList<>();
        try (Workers workers = new Workers(threads);
                Progress.Task task = progress.start("Pilots", (long) pilots * (TOWNS.size() + powered.size()))) {
            for (TrialTown town : TOWNS) {
                List<Trial> trials = workers.map(seeds, seed -> {
                    task.advance(1);
                    return trial(town, seed);
                });
                Arrays.stream(PilotMeasure.values()).forEach(measure -> lines.add(line(town, measure, trials)));
                if (town.equals(RESPONSIVE)) {
                    powered.forEach(measure -> powers.add(power(measure, trials, seeds, workers, task)));
                }
            }
        }
        return new Checked(lines, powers);
    }

    private Trial trial(TrialTown town, long seed) {
        PilotPlan plan = plan(weeks, PilotMeasure.SESSIONS);
        MadeUpPilot on = new MadeUpPilot(town, plan, seed, LiveSettings.ON);
        MadeUpPilot off = new MadeUpPilot(town, plan, seed, LiveSettings.OFF);
        return new Trial(
                new MadeUpPilot(town, plan, seed, LiveSettings.PILOT).result(),
                Arrays.stream(PilotMeasure.values())
                        .collect(Collectors.toMap(measure -> measure, measure -> on.effectOver(off, measure))),
                PilotLength.of(plan, off.tally));
    }

    private static Line line(TrialTown town, PilotMeasure measure, List<Trial> trials) {
        return new Line(
                town,
                measure,
                mean(trials, trial -> trial.truth(measure)),
                mean(trials, trial -> trial.result.effect(measure).estimate()),
                mean(trials, trial -> trial.result.effect(measure).excludesZero() ? 1 : 0),
                mean(trials, trial -> {
                    PilotEffect effect = trial.result.effect(measure);
                    return effect.isBounded()
                                    && effect.low() <= trial.truth(measure)
                                    && trial.truth(measure) <= effect.high()
                            ? 1
                            : 0;
                }));
    }

    private Power power(
            PilotMeasure measure, List<Trial> trials, List<Integer> seeds, Workers workers, Progress.Task task) {
        double effect = mean(trials, trial -> trial.truth(measure));
        List<PilotResult> results = workers.map(seeds, seed -> {
            task.advance(1);
            int length = trials.get(seed - 1).length.weeksFor(measure, effect).orElse(PilotPlan.MOST_WEEKS);
            return new MadeUpPilot(RESPONSIVE, plan(length, measure), -seed, LiveSettings.PILOT).result();
        });
        return new Power(
                measure,
                effect,
                mean(results, result -> result.plan().weeks()),
                mean(
                        results,
                        result -> result.verdict() == PilotVerdict.EFFECT
                                        && result.main().estimate() > 0
                                ? 1
                                : 0));
    }

    private static PilotPlan plan(int length, PilotMeasure measure) {
        return new PilotPlan("check", TrialTown.PILOT_START, length, PilotPlan.USUAL_BLOCK_HOURS, measure);
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElseThrow();
    }
}
