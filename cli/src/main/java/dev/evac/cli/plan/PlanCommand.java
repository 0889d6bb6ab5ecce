package dev.evac.cli.plan;

import dev.evac.cli.compare.Destination;
import dev.evac.cli.output.Json;
import dev.evac.cli.simulate.ScenarioOptions;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code evac plan}: where grid power and batteries should go. */
@Command(name = "plan", description = "Share out a scenario's grid power; by default, the paper's network's.")
public final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO.toml", description = "See examples/paper.toml.")
    private @Nullable Path file;

    @Mixin
    private AllocationOptions options;

    @Option(names = "--out", paramLabel = "PATH", description = "A .toml file, or a folder, for the planned scenario.")
    private @Nullable Path target;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        ScenarioText text = ScenarioOptions.textOf(file);
        Scenario scenario = Scenario.of(text);
        Allocation plan = Allocation.of(scenario, options);
        Map<String, Map<String, Number>> changes = new HashMap<>();
        for (Allocation.Line line : plan.lines()) {
            Map<String, Number> values =
                    new TreeMap<>(Map.of("slots", (long) line.planned().slots()));
            if (line.planned().storage() != line.before().storage()) {
                values.put("storage", (long) line.planned().storage());
            }
            changes.put(line.station().id(), values);
        }
        Path written = Destination.write(
                target, "plan.toml", text.withStationValues(changes, "planned").text());
        if (json) {
            Json.print(AllocationOutput.json(scenario.name(), plan).put("file", written.toString()), out);
        } else {
            AllocationOutput.print(scenario.name(), plan, out);
            out.println("To try it with routing and retries: evac simulate " + written);
        }
    }
}
