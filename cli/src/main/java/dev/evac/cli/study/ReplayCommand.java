package dev.evac.cli.study;

import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.replay.EditedList;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.report.ReplayReport;
import dev.evac.producers.survey.Survey;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac replay}: policies side by side on an operator's own sessions. */
@Command(name = "replay", description = "Compare policies on your own session log.")
public final class ReplayCommand extends Subcommand implements Runnable {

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
    private PipelineOptions pipeline;

    @Override
    public void run() {

        Destination destination = options.newDestination();
        CompareSettings settings = options.settings();
        Runner runner = pipeline.runner(destination, terminal());
        Survey survey = input.read(destination.place("skipped-rows.csv"));
        survey.warnings().forEach(terminal()::warn);
        EditedList edited = editedList == null ? null : new EditedList(editedList, input.readAgainst(editedList));
        Replay result = Replay.run(survey, edited, replay.settings(), settings, runner);
        if (result.tooLargeForSensitivity()) {
            terminal()
                    .println(
                            "The log is too large to try other informed shares unasked. Use --informed and --demand, or a shorter period.");
        }
        destination.writeReport(() -> ReplayReport.html(result, input.fileNames()));
        if (options.json()) {
            Json.print(destination.putFiles(ReplayOutput.json(result)), out());
        } else {
            ReplayOutput.print(result, out());
            destination.printFiles(out());
        }
    }
}
