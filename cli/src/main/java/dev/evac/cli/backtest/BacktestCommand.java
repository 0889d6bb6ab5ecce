package dev.evac.cli.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Sheet;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Stations;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac backtest}: where a log is split, and how the result is printed. */
@Command(
        name = "backtest",
        description = "Fit on the first part of your log, and see how well that predicts time full in the rest.")
public final class BacktestCommand implements Runnable {

    @Spec
    private CommandSpec spec;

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
        SessionLog log = survey.sessions();
        long start = log.start(0);
        long end = log.start(log.size() - 1) + 1;

        long middle = split == null
                ? log.start(log.size() / 2)
                : split.atStartOfDay(input.timeZone()).toInstant().toEpochMilli();
        if (end - start < 2 * Times.DAY) {
            throw new BadInputException("The log is too short to split. Export a few weeks.");
        }
        if (split == null && middle <= start) {
            throw new BadInputException("Over half of the sessions start at " + Instant.ofEpochMilli(start)
                    + ", so the log has no middle. Pass a later day as --split.");
        }
        if (middle <= start || middle >= end) {
            throw new BadInputException(
                    "--split " + split + " is outside the log, which runs from " + Instant.ofEpochMilli(start) + " to "
                            + Instant.ofEpochMilli(end - 1) + ". Choose a day within it.");
        }
        Backtest backtest = Backtest.of(survey, speedClass, start, middle, end);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(json(backtest), out);
        } else {
            print(backtest, out);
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

    private static void print(Backtest backtest, PrintWriter out) {
        out.println("Time full, before and after " + backtest.split());
        out.println();
        new Sheet(
                        1,
                        List.of("Station", "Before", "Predicted", "After", "Error, points"),
                        backtest.lines().stream()
                                .map(line -> List.of(
                                        Stations.label(line.station()),
                                        Text.percent(line.earlier()),
                                        Text.percent(line.predicted()),
                                        Text.percent(line.later()),
                                        Text.points(line.predicted() - line.later())))
                                .toList())
                .print(out);
        out.println();
        out.println(
                "Mean error: " + Text.fixed(100 * backtest.meanError(), 1) + " points. Assuming that nothing changes: "
                        + Text.fixed(100 * backtest.naiveMeanError(), 1) + " points.");
    }
}
