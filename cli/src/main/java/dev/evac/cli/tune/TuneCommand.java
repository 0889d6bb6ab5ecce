package dev.evac.cli.tune;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonJson;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Sweep;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.output.TextTable;
import dev.evac.cli.pipeline.Progress;
import dev.evac.cli.simulate.ScenarioOptions;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Station;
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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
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
    private static final int MOST_ROWS = 40;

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
        List<Long> all =
                IntStream.range(0, 3 * seeds).mapToObj(offset -> first + offset).toList();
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
                : Verdict.onCap(
                        result,
                        Sweep.run(List.of(Tuner.withLooserCap(tuned)), judging, threads, "Looser cap", err)
                                .get(0));
        Map<String, Map<String, Number>> changes = new HashMap<>();
        theta.forEach((id, value) -> changes.put(id, Map.of("theta", value)));
        Path written = Destination.write(
                target, "tuned.toml", text.withStationValues(changes, "tuned").text());

        List<Station> stations = tuned.network().stations();
        if (json) {
            ObjectNode document = Json.object()
                    .put("objective", objective.name().toLowerCase(Locale.ROOT))
                    .put("verdict", verdict.code())
                    .put("file", written.toString());
            ObjectNode values = document.putObject("theta");
            stations.forEach(station -> values.put(station.id(), station.terms().theta()));
            tuning.forEach(document.putArray("tuned_on_seeds")::add);
            Assumptions.put(document, study);
            ComparisonJson.put(document, comparison, (entry, run) -> {});
            Json.print(document, out);
            return;
        }
        out.println(Text.printable(scenario.name()) + ": tuned on seeds " + first + " to " + tuning.get(seeds - 1)
                + ", judged on " + judging.get(0) + " to " + all.get(all.size() - 1));
        out.println();
        TextTable table = new TextTable(1, List.of("Station", "Theta"));
        stations.stream()
                .limit(MOST_ROWS)
                .forEach(station -> table.add(
                        List.of(station.name(), Text.fixed(station.terms().theta(), 2))));
        table.print(out);
        out.println(
                stations.size() > MOST_ROWS
                        ? "The tuned scenario has the other stations." + System.lineSeparator()
                        : "");
        new ComparisonTable(comparison).print(out);
        out.println();
        Text.printWrapped(verdict.sentence(), out);
        Text.printWrapped(Assumptions.sentence(study), out);
        out.println("Tuned scenario: " + written);
    }
}
