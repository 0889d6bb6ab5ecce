package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.text.Text;
import dev.evac.planning.replay.Backtest;
import dev.evac.planning.report.Sheet;
import dev.evac.planning.report.StationSheets;
import dev.evac.producers.survey.Survey;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac backtest}: predictions against a part of the log that they were not fitted on. */
@Command(
        name = "backtest",
        description = "Fit on the first part of your log, and see how well that predicts time full in the rest.")
public final class BacktestCommand extends Subcommand implements Runnable {

    @Mixin
    private SessionOptions input;

    @Option(
            names = "--split",
            paramLabel = "DATE",
            description = "The first day that is predicted, such as 2024-03-01. Default: after half of the sessions.")
    private @Nullable LocalDate split;

    @Option(names = "--class", paramLabel = "dc|ac", description = "The stations to test. Default: dc.")
    private SpeedClass speedClass = SpeedClass.DC;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        Survey survey = input.read(null);
        Backtest backtest = Backtest.run(survey, speedClass, split);

        if (json) {
            Json.print(json(backtest), out());
        } else {
            print(backtest, survey.counts().show(backtest.split().toEpochMilli()));
        }
    }

    private static ObjectNode json(Backtest backtest) {
        ObjectNode document = Json.object()
                .put("split", backtest.split().toString())
                .put("mean_error", backtest.meanError())
                .put("naive_mean_error", backtest.naiveMeanError());
        ArrayNode stations = document.putArray("stations");
        backtest.lines()
                .forEach(line -> stations.addObject()
                        .put("id", line.station().id())
                        .put("earlier", line.earlier())
                        .put("predicted", line.predicted())
                        .put("later", line.later()));
        return document;
    }

    private void print(Backtest backtest, String localSplit) {
        out().println("Time full, before and after " + localSplit);
        out().println();
        TextTable.print(
                new Sheet(
                        1,
                        List.of("Station", "Before", "Predicted", "After", "Error, points"),
                        backtest.lines().stream()
                                .map(line -> List.of(
                                        StationSheets.label(line.station()),
                                        Text.percent(line.earlier()),
                                        Text.percent(line.predicted()),
                                        Text.percent(line.later()),
                                        Text.points(line.predicted() - line.later())))
                                .toList()),
                out());
        out().println();
        out().println("Mean error: " + Text.fixed(100 * backtest.meanError(), 1)
                + " points. Assuming that nothing changes: " + Text.fixed(100 * backtest.naiveMeanError(), 1)
                + " points.");
    }
}
