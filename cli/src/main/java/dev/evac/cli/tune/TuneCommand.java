package dev.evac.cli.tune;

import static java.util.Objects.requireNonNull;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Seeds;
import dev.evac.cli.compare.Sweep;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.output.Json;
import dev.evac.cli.pipeline.Progress;
import dev.evac.cli.simulate.ScenarioOptions;
import dev.evac.model.fault.Require;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.tuning.Objective;
import dev.evac.model.tuning.Tuner;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code evac tune}: θ by station, judged on seeds that the search never saw. */
@Command(
        name = "tune",
        description = "Find each station's theta for the myopic price; by default, on the paper's network.")
public final class TuneCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO.toml", description = "See examples/paper.toml.")
    private @Nullable Path file;

    @Mixin
    private ScenarioOptions load;

    @Option(
            names = "--objective",
            paramLabel = "price|revenue",
            description = "The lowest mean price that meets the target (default), or the highest net revenue.")
    private Objective objective = Objective.PRICE;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: the scenario's.")
    private @Nullable Long seed;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Seeds to tune on; twice as many others judge the result. Default: 6.")
    private int seeds = 6;

    @Mixin
    private DriverOptions drivers;

    @Option(names = "--out", paramLabel = "PATH", description = "A .toml file, or a folder, for the tuned scenario.")
    private @Nullable Path target;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ScenarioText text = ScenarioOptions.textOf(file);
        Scenario scenario = load.apply(Scenario.of(text));
        Study study = drivers.apply(scenario.study()).withPolicy(Policies.MYOPIC);
        Require.between("--seeds", seeds, 2, 100);
        long first = Objects.requireNonNullElse(seed, scenario.seed());
        List<Long> all = Seeds.from(first, 3 * seeds);
        List<Long> tuning = all.subList(0, seeds);
        List<Long> judging = all.subList(seeds, all.size());
        int threads = Runtime.getRuntime().availableProcessors();

        Map<String, Double> theta;
        try (Progress progress = new Progress(err, "Tuning", Tuner.expectedTrials(study.network()))) {
            theta = new Tuner(objective, tuning, threads).tune(study, () -> progress.advance(1));
        }
        Study tuned = study.withTheta(station -> requireNonNull(theta.get(station.id())));
        Comparison comparison = Comparison.direct(
                List.of(
                        new Variant("steer", "", study.withPolicy(Policies.STEER)),
                        new Variant("myopic, as given", "", study),
                        new Variant("myopic, tuned", "", tuned)),
                judging,
                threads,
                err);
        List<Summary> result = comparison.entries().get(2).bySeed();
        Verdict verdict = objective == Objective.PRICE
                ? Verdict.onTarget(result, study.network().strictestTarget())
                : Verdict.onCap(result, Sweep.run(Tuner.withLooserCap(tuned), judging, threads, "Looser cap", err));
        Map<String, Map<String, Number>> changes = new HashMap<>();
        theta.forEach((id, value) -> changes.put(id, Map.of("theta", value)));
        Path written = Destination.write(
                target, "tuned.toml", text.withStationValues(changes, "tuned").text());

        TuneOutput output = new TuneOutput(tuned, tuning, comparison, verdict, written);
        if (json) {
            Json.print(output.json(objective), out);
        } else {
            output.print(scenario.name(), out);
        }
    }
}
