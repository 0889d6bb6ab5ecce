package dev.evac.cli.study;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.BadInputException;
import dev.evac.planning.scenario.Allocation;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac plan}: where grid power and batteries should go. */
@Command(
        name = "plan",
        description = "Rank upgrades at your stations from a session log, or share out a scenario's grid power.",
        footer = {
            "  evac plan examples/sessions.csv --stations examples/stations.csv",
            "  evac plan examples/paper.toml --grid-slots 32 --out plan.toml"
        })
public final class PlanCommand extends Subcommand implements Runnable {
    private static final String FOR_SCENARIOS = "a scenario";
    private static final String FOR_LOGS = "a session log";

    @Parameters(
            paramLabel = "SESSIONS|SCENARIO.toml",
            description = "Session logs, or one scenario. Default: the paper's network.")
    private List<Path> files = new ArrayList<>();

    @Mixin(name = FOR_SCENARIOS)
    private AllocationOptions options;

    @Mixin(name = FOR_LOGS)
    private UpgradeOptions upgrades;

    @Option(names = "--out", paramLabel = "PATH", description = "A .toml file, or a folder, for the planned scenario.")
    private @Nullable Path target;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {

        if (files.isEmpty()
                || (files.size() == 1
                        && files.get(0).toString().toLowerCase(Locale.ROOT).endsWith(".toml"))) {
            refuseOptions(FOR_LOGS);
            allocate(ScenarioOptions.textOf(files.isEmpty() ? null : files.get(0)));
            return;
        }
        refuseOptions(FOR_SCENARIOS);
        if (target != null) {
            throw new BadInputException("--out is for a scenario's plan. For a log's ranking, use --json.");
        }
        upgrades.run(files, json, out(), terminal());
    }

    /** An option that would be ignored is an error. */
    private void refuseOptions(String mixin) {
        List<String> ignored = givenOf(mixin);
        if (!ignored.isEmpty()) {
            throw new BadInputException(ignored.get(0) + " is for planning from " + mixin
                    + ". Drop it, or name one; a scenario's name ends in .toml.");
        }
    }

    private void allocate(ScenarioText text) {
        Scenario scenario = Scenario.of(text);
        Allocation plan = Allocation.of(scenario, options.settings());
        Path written = Destination.write(target, "plan.toml", plan.writtenInto(text));
        if (json) {
            Json.print(AllocationOutput.json(scenario.name(), plan).put("file", written.toString()), out());
        } else {
            AllocationOutput.print(scenario.name(), scenario.comparesEvenSlots(), plan, out());
            out().println("To try it with routing and retries: evac simulate " + written);
        }
    }
}
