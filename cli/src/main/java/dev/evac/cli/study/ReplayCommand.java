package dev.evac.cli.study;

import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.BadInputException;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.replay.EditedList;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.report.ReplayReport;
import dev.evac.planning.report.ReplayTables;
import dev.evac.planning.report.TodaySheets;
import dev.evac.planning.tariff.TariffChange;
import dev.evac.producers.survey.Survey;
import dev.evac.sink.duckdb.StudyTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac replay}: policies side by side on an operator's own sessions. */
@Command(
        name = "replay",
        description = "Find where drivers meet full stations, and compare pricing policies on your log.",
        footer = "  evac replay examples/sessions.csv --stations examples/stations.csv")
public final class ReplayCommand extends Subcommand implements Runnable {

    @Mixin
    private SessionOptions input;

    @Mixin
    private ReplayOptions replay;

    @Mixin
    private RecentOption recent;

    @Option(
            names = "--compare",
            paramLabel = "EDITED_LIST",
            description = "Set an edited station list against today's, on the drivers that the advice rests on.")
    private @Nullable Path editedList;

    @Mixin
    private TariffOptions tariffs;

    @Mixin
    private CompareOptions options;

    @Mixin
    private PipelineOptions pipeline;

    @Override
    public void run() {

        List<String> idle = tariffs.triesOne() ? List.of() : given(TariffOptions.OF_A_TRIAL.stream());
        if (!idle.isEmpty()) {
            throw new BadInputException(
                    idle.get(0) + " is for trying a new tariff. Add --tariffs FILE, or leave it out.");
        }
        Destination destination = options.newDestination();
        CompareSettings settings = options.settings();
        Runner runner = pipeline.runner(destination, terminal());
        Survey survey = input.read(destination.place("skipped-rows.csv"));
        survey.warnings().forEach(terminal()::warn);
        EditedList edited = editedList == null ? null : new EditedList(editedList, input.readAgainst(editedList));
        TariffChange change = tariffs.change(survey, terminal()::warn);
        Replay result = Replay.run(
                recent.today(survey),
                edited,
                change,
                tariffs.settings(change, settings.drivers()),
                replay.settings(),
                settings,
                runner);
        if (result.tooLargeForSensitivity()) {
            terminal()
                    .println(
                            "There are too many drivers to try other informed shares unasked. Use --informed, or a shorter --recent.");
        }
        TodaySheets sheets = new TodaySheets(result.today());
        destination.writeReport(() -> ReplayReport.html(result, sheets, input.fileNames()));
        Optional.ofNullable(destination.database())
                .ifPresent(file -> StudyTable.store(file, ReplayTables.of(result, sheets)));
        if (options.json()) {
            Json.print(destination.putFiles(ReplayOutput.json(result, sheets)), out());
        } else {
            ReplayOutput.print(result, sheets, out());
            destination.printFiles(out());
        }
    }
}
