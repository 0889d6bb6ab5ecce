package dev.evac.cli.paper;

import dev.evac.cli.compare.Sweep;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.Tally;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;

/** How the page's simulations are run: for how many hours each, and where progress goes. */
record Bench(double hours, long seed, PrintWriter err) {
    <T, R> List<R> map(List<T> trials, Function<T, R> work, String task) {
        return Sweep.map(trials, work, Runtime.getRuntime().availableProcessors(), task, err);
    }

    Tally tally(Study study) {
        Tally tally = new Tally();
        DirectRunner.runAlone(study.run("trial", "trial", seed), tally, events -> {});
        return tally;
    }

    List<Summary> summarise(List<Study> studies, String task) {
        return map(studies, study -> study.summarise(seed), task);
    }
}
