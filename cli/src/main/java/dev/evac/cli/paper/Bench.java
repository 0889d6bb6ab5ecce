package dev.evac.cli.paper;

import dev.evac.cli.compare.Sweep;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;

/** How the page's simulations are run: for how many hours each, and where progress goes. */
record Bench(double hours, long seed, PrintWriter err) {
    <T, R> List<R> map(List<T> trials, Function<T, R> work, String task) {
        return Sweep.map(trials, work, Runtime.getRuntime().availableProcessors(), task, err);
    }

    List<Summary> summarise(List<Study> studies, String task) {
        return map(studies, study -> study.summarise(seed), task);
    }
}
