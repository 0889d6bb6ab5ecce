package dev.evac.cli.compare;

import dev.evac.cli.pipeline.Progress;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.run.Workers;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;

/** Runs many trials with no broker, on several threads, showing progress. */
public final class Sweep {

    private Sweep() {}

    /** One study's figures, by seed. */
    public static List<Summary> run(Study study, List<Long> seeds, int threads, String task, PrintWriter err) {
        return map(seeds, study::summarise, threads, task, err);
    }

    /** The results, in the order of their trials. */
    public static <T, R> List<R> map(List<T> trials, Function<T, R> work, int threads, String task, PrintWriter err) {
        if (trials.isEmpty()) {
            return List.of();
        }
        try (Workers workers = new Workers(threads);
                Progress progress = new Progress(err, task, trials.size())) {
            return workers.map(trials, trial -> {
                R result = work.apply(trial);
                progress.advance(1);
                return result;
            });
        }
    }
}
