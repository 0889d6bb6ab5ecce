package dev.evac.cli.compare;

import dev.evac.cli.pipeline.Progress;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.run.Workers;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs many studies on many seeds with no broker, keeping only their sums. */
public final class Sweep {
    private record Trial(Study study, long seed) {}

    private Sweep() {}

    /** The summaries by study, then by seed. */
    public static List<List<Summary>> run(
            List<Study> studies, List<Long> seeds, int threads, String task, PrintWriter err) {
        List<Trial> trials = studies.stream()
                .flatMap(study -> seeds.stream().map(seed -> new Trial(study, seed)))
                .toList();
        List<Summary> summaries = map(trials, trial -> trial.study().summarise(trial.seed()), threads, task, err);
        return IntStream.range(0, studies.size())
                .mapToObj(study -> summaries.subList(study * seeds.size(), (study + 1) * seeds.size()))
                .toList();
    }

    /** Works through any list of trials, showing progress. */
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
