package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.ReadingOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.Terminal;
import dev.evac.model.demand.Profile;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.zoning.Zoning;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.report.Assumptions;
import dev.evac.planning.report.FindingText;
import dev.evac.planning.report.ScenarioReport;
import dev.evac.planning.scenario.ListScenario;
import dev.evac.planning.scenario.ScenarioComparison;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.survey.Survey;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac simulate}: policies side by side on one scenario. */
@Command(
        name = "simulate",
        description = "Compare pricing policies on a scenario; by default, on the paper's network.",
        footer = {"  evac simulate", "  evac simulate examples/outage.toml --engine direct"})
public final class SimulateCommand extends Subcommand implements Runnable {

    private static final String LIST_FLAGS = "list";
    private static final String ZONE_SIZE = "--zone-size";

    @Parameters(arity = "0..1", paramLabel = "SCENARIO.toml", description = "See examples/paper.toml.")
    private @Nullable Path file;

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "With --rate: simulate a station list instead of a scenario.")
    private @Nullable Path list;

    @Option(
            names = ZONE_SIZE,
            paramLabel = "N",
            description = "With --stations: the most stations in a zone. Default: 500.")
    private int zoneSize = Zoning.USUAL_MOST_STATIONS;

    @Mixin
    private ScenarioOptions load;

    @Option(names = "--slots", paramLabel = "even|allocated", description = "Shared out evenly, or as in the scenario.")
    private ScenarioComparison.@Nullable Slots slots;

    @Option(
            names = "--held",
            description = "Also find the highest steady demand that each policy holds within the target.")
    private boolean findsHeld;

    @Mixin
    private CompareOptions options;

    @Mixin
    private PipelineOptions pipeline;

    @Mixin(name = LIST_FLAGS)
    private ReadingOptions listFlags;

    @Override
    public void run() {

        Scenario scenario = load.apply(scenario());
        Destination destination = options.newDestination();
        Runner runner = pipeline.runner(destination, terminal());
        ScenarioComparison compared = ScenarioComparison.run(scenario, slots, options.settings(), runner);
        ScenarioReport report = new ScenarioReport(
                findsHeld ? compared.withDemandHeld(runner) : compared, file == null && list == null);
        destination.writeReport(report::html);

        if (options.json()) {
            Json.print(destination.putFiles(json(report.result())), out());
        } else {
            out().println(Terminal.printable(scenario.name()) + ": " + report.size());
            out().println();
            ComparisonOutput.print(report.table(), out());
            out().println();
            Terminal.printWrapped(Assumptions.sentence(compared.comparison().study()), out());
            destination.printFiles(out());
        }
    }

    private static ObjectNode json(ScenarioComparison result) {
        ObjectNode document = Json.object()
                .put("scenario", result.scenario().name())
                .put("hours", result.scenario().demand().hours());
        ComparisonOutput.putAssumptions(document, result.comparison().study());
        ComparisonOutput.put(document, result.comparison(), (entry, run) -> {
            run.put("slots", entry.variant().setting());
            if (!result.held().isEmpty()) {
                Json.put(run, "demand_held", result.heldBy(entry));
            }
        });
        ComparisonOutput.putFinding(document, FindingText.of(result.finding()));
        return document;
    }

    private Scenario scenario() {
        if (list == null) {
            Stream.concat(givenOf(LIST_FLAGS).stream(), given(Stream.of(ZONE_SIZE)).stream())
                    .forEach(option ->
                            terminal().warn(option + " is ignored without --stations. A scenario has its own values."));
            return Scenario.of(ScenarioOptions.textOf(file));
        }
        Double rate = load.rate();
        if (file != null || rate == null) {
            throw new BadInputException(
                    "--stations takes the place of a scenario, and needs a demand level. Name no scenario, and add --rate: new drivers an hour, at all stations together.");
        }
        Survey survey = Survey.ofList(list, listFlags.options());
        survey.warnings().forEach(terminal()::warn);
        return ListScenario.of(
                String.valueOf(list.getFileName()),
                survey,
                Require.positive("--rate", rate, Profile.MOST_PER_HOUR),
                zoneSize);
    }
}
