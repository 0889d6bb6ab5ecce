package dev.evac.cli.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.CompareOptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonJson;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.output.TextTable;
import dev.evac.cli.pipeline.PipelineOptions;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.tally.Tally;
import dev.evac.producers.survey.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code evac replay}: policies side by side on an operator's own sessions. */
@Command(name = "replay", description = "Compare policies on your own session log.")
public final class ReplayCommand implements Runnable {
    private static final int WORST_SHOWN = 8;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SessionOptions input;

    @Mixin
    private ReplayOptions replay;

    @Mixin
    private CompareOptions options;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private PipelineOptions pipeline;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Destination destination = options.newDestination();
        List<String> policies = options.policies(Policies.USUAL);
        Survey survey = input.read(destination.file("skipped-rows.csv"));
        survey.warnings().forEach(warning -> Text.printWrapped("Warning: " + warning, err));
        Study study = drivers.apply(options.applyTheta(replay.study(survey, 1)));
        List<Variant> variants = policies.stream()
                .map(policy -> new Variant(policy, "", study.withPolicy(policy)))
                .toList();
        Comparison comparison = Comparison.run(variants, options.seeds(1, 1), destination, pipeline, err);
        Path database = destination.database();
        if (options.json()) {
            ObjectNode document = Json.object();
            SurveyJson.putInput(document, survey.counts());
            Assumptions.put(document, study);
            document.put("database", database == null ? null : database.toString());
            ComparisonJson.put(document, comparison, (entry, run) -> {});
            Json.print(document, out);
            return;
        }
        SurveyTable.printReadings(survey, out);
        out.println();
        new ComparisonTable(comparison).print(out);
        out.println();
        Tally tally = comparison.entries().get(0).tally();
        TextTable table = new TextTable(1, List.of("Station", "Places", "Time full", "Blocking"));
        study.network().stations().stream()
                .sorted(Comparator.comparingLong(
                        station -> -tally.station(station.id()).blocked()))
                .limit(WORST_SHOWN)
                .forEach(station -> table.add(List.of(
                        station.id(),
                        Text.count(station.capacity().places()),
                        Text.percent(tally.station(station.id()).timeFull()),
                        Text.percent(tally.station(station.id()).blocking()))));
        table.print(out);
        out.println();
        Text.printWrapped(Assumptions.sentence(study), out);
        if (database != null) {
            out.println("Results: " + database);
        }
    }
}
