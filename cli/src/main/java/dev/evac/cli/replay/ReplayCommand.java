package dev.evac.cli.replay;

import dev.evac.cli.compare.CompareOptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.PipelineOptions;
import dev.evac.cli.report.Basis;
import dev.evac.cli.report.Finding;
import dev.evac.cli.report.LogFacts;
import dev.evac.model.census.Census;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.producers.survey.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac replay}: policies side by side on an operator's own sessions. */
@Command(name = "replay", description = "Compare policies on your own session log.")
public final class ReplayCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SessionOptions input;

    @Mixin
    private ReplayOptions replay;

    @Option(
            names = "--compare",
            paramLabel = "EDITED_LIST",
            description = "Also run the same drivers on an edited station list.")
    private @Nullable Path editedList;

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
        List<Long> seeds = options.seeds(1, 1);
        Survey survey = input.read(destination.place("skipped-rows.csv"));
        survey.warnings().forEach(warning -> Text.warn(warning, err));
        Study study = adjusted(replay.study(survey, 1));
        List<Variant> variants = new ArrayList<>();
        policies.forEach(policy -> variants.add(new Variant(policy, Replay.TODAY, study.withPolicy(policy))));
        if (editedList != null) {
            Study edited = edited(editedList, survey, study, err);
            policies.forEach(policy ->
                    variants.add(new Variant(policy + ", edited list", Replay.EDITED, edited.withPolicy(policy))));
        }
        Comparison comparison = Comparison.run(variants, seeds, destination, pipeline, err);
        String demand = replay.describeDemand(1);
        Census census = Census.of(survey.sessions(), study.network().stations(), study.changes());
        Finding finding = sensitivity(survey, census, study, comparison, err)
                .orElseGet(() -> new Finding(
                        new Basis(comparison, Replay.TODAY), demand, List.of(), LogFacts.of(survey, census, study)));

        Replay result = new Replay(survey, census, comparison, demand, finding);

        boolean atRecordedDemand = replay.isRecordedDemand();
        String files = input.files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", "));

        destination.writeReport(() -> ReplayReport.html(result, files, atRecordedDemand, input.timeZone()));
        if (options.json()) {
            Json.print(destination.putFiles(ReplayOutput.json(result)), out);
        } else {
            ReplayOutput.print(result, atRecordedDemand, out);
            destination.printFiles(out);
        }
    }

    private Study adjusted(Study study) {
        return drivers.apply(options.applyTheta(study));
    }

    /** A user who names policies or an informed share gets just those runs. */
    private Optional<Finding> sensitivity(Survey survey, Census census, Study asked, Comparison done, PrintWriter err) {
        if (options.namesPolicies() || drivers.setsInformed()) {
            return Optional.empty();
        }
        Study study = replay.setsDemand() ? asked : adjusted(replay.study(survey, ReplayOptions.USUAL_DEMAND));
        if (!Sensitivity.isAffordable(study)) {
            Text.printWrapped(
                    "The log is too large to try other informed shares unasked. Use --informed and --demand, or a shorter period.",
                    err);
            return Optional.empty();
        }
        return Optional.of(Sensitivity.of(
                done,
                LogFacts.of(survey, census, study),
                study,
                replay.describeDemand(ReplayOptions.USUAL_DEMAND),
                pipeline.threads(),
                err));
    }

    /** The edited list gets today's drivers, so every station that has sessions must still be in it. */
    private Study edited(Path list, Survey survey, Study today, PrintWriter err) {
        Survey edited = input.readAgainst(list);
        Set<String> ids = edited.stations().stream()
                .map(surveyed -> surveyed.station().id())
                .collect(Collectors.toSet());
        Set<String> known = today.network().stations().stream().map(Station::id).collect(Collectors.toSet());
        Optional<String> missing = survey.stations().stream()
                .filter(surveyed -> surveyed.sessions() > 0)
                .map(surveyed -> surveyed.station().id())
                .filter(id -> !ids.contains(id))
                .findFirst();
        if (missing.isPresent()) {
            throw new BadInputException(
                    list + " has no station " + missing.get() + ", which has sessions. Start from the list that"
                            + " `evac stations SESSIONS --out FILE` writes, and keep its ids.");
        }
        if (!known.containsAll(ids)) {
            Text.warn(
                    list + " adds a station. " + Upgrades.NO_NEW_SITES
                            + " It gets only the drivers who are routed to it.",
                    err);
        }
        return adjusted(replay.study(edited, today.demand()));
    }
}
