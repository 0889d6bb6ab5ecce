package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.Station;
import dev.evac.model.text.Text;
import dev.evac.model.tuning.Objective;
import dev.evac.planning.report.Assumptions;
import dev.evac.planning.report.ComparisonTable;
import dev.evac.planning.scenario.Tuning;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac tune}: θ by station, judged on seeds that the search never saw. */
@Command(
        name = "tune",
        description = "Find each station's theta for the myopic price; by default, on the paper's network.",
        footer = "  evac tune --rate 54 --out tuned.toml")
public final class TuneCommand extends Subcommand implements Runnable {

    private static final int MOST_ROWS = 40;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO.toml", description = "See examples/paper.toml.")
    private @Nullable Path file;

    @Mixin
    private ScenarioOptions load;

    @Option(
            names = "--objective",
            paramLabel = "price|revenue",
            description = "The lowest mean price that meets the target (default), or the highest takings.")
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

        ScenarioText text = ScenarioOptions.textOf(file);
        Scenario scenario = load.apply(Scenario.of(text));
        Tuning tuning = Tuning.run(
                drivers.changes().applyTo(scenario.study()),
                objective,
                Objects.requireNonNullElse(seed, scenario.seed()),
                seeds,
                Destination.unstoredRunner(terminal()));
        Path written = Destination.write(target, "tuned.toml", tuning.writtenInto(text));
        if (json) {
            Json.print(json(tuning, written), out());
        } else {
            print(tuning, scenario.name(), written);
        }
    }

    private ObjectNode json(Tuning tuning, Path written) {
        ObjectNode document = Json.object()
                .put("objective", SchemaNames.symbol(objective))
                .put("verdict", SchemaNames.symbol(tuning.verdict()))
                .put("file", written.toString());
        ObjectNode values = document.putObject("theta");
        tuning.tuned()
                .network()
                .stations()
                .forEach(station -> values.put(station.id(), station.terms().theta()));
        tuning.tuningSeeds().forEach(document.putArray("tuned_on_seeds")::add);
        ComparisonOutput.putAssumptions(document, tuning.tuned());
        ComparisonOutput.put(document, tuning.judged(), (entry, run) -> {});
        return document;
    }

    private void print(Tuning tuning, String name, Path written) {
        List<Station> stations = tuning.tuned().network().stations();
        out().println(Terminal.printable(name) + ": tuned on seeds " + range(tuning.tuningSeeds()) + ", judged on "
                + range(tuning.judged().seeds()));
        out().println();
        TextTable table = new TextTable(1, List.of("Station", "Theta"));
        stations.stream()
                .limit(MOST_ROWS)
                .forEach(station -> table.add(
                        List.of(station.name(), Text.fixed(station.terms().theta(), 2))));
        table.print(out());
        if (stations.size() > MOST_ROWS) {
            out().println("The tuned scenario has the other stations.");
        }
        out().println();
        ComparisonOutput.print(new ComparisonTable(tuning.judged(), objective == Objective.REVENUE), out());
        out().println();
        Terminal.printWrapped(verdict(tuning), out());
        Terminal.printWrapped(Assumptions.sentence(tuning.tuned()), out());
        out().println("Tuned scenario: " + written);
    }

    private static String range(List<Long> seeds) {
        return seeds.get(0) + " to " + seeds.get(seeds.size() - 1);
    }

    private static String verdict(Tuning tuning) {
        String goal = "the target of " + Text.percent(tuning.tuned().network().strictestTarget());
        List<Station> dead = tuning.judged().entries().get(0).servingNobody();
        return switch (tuning.verdict()) {
            case TARGET_MET ->
                dead.isEmpty()
                        ? "Blocking stays within " + goal + " on seeds that the search never saw."
                        : "The network as a whole meets " + goal + ", but station "
                                + Terminal.printable(dead.get(0).id()) + " serves nobody. Check its size.";
            case TARGET_UNCERTAIN ->
                "Blocking is too close to " + goal + " to tell. More --hours or --seeds would settle it.";
            case TARGET_MISSED ->
                "Blocking misses " + goal
                        + ", and this is the closest theta found. Try the dynamic policy, or `evac plan`.";
            case STOPPED_BY_CAP ->
                "The price cap is what stopped the search: a higher cap earns more still. That holds only as far as real drivers put up with the price; see --elasticity.";
            case PEAK_FOUND -> "Revenue peaks here: a higher price cap would not raise it.";
        };
    }
}
