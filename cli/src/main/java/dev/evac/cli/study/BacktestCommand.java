package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.text.Text;
import dev.evac.planning.backtest.Backtest;
import dev.evac.planning.backtest.BacktestScore;
import dev.evac.planning.backtest.BacktestScore.Verdict;
import dev.evac.planning.backtest.Forecast;
import dev.evac.planning.report.StationSheets;
import dev.evac.producers.survey.Survey;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac backtest}: predictions against a part of the log that they were not fitted on. */
@Command(
        name = "backtest",
        description = "Fit on the first part of your log, and see how well that predicts time full in the rest.",
        footer = "  evac backtest examples/sessions.csv --stations examples/stations.csv")
public final class BacktestCommand extends Subcommand implements Runnable {
    private static final String INTERVAL = Text.fixed(100 * Forecast.LEVEL, 0) + "% interval";

    @Mixin
    private SessionOptions input;

    @Option(
            names = "--split",
            paramLabel = "DATE",
            description = "The first day that is predicted, such as 2024-03-01. Default: after half of the sessions.")
    private @Nullable LocalDate split;

    @Option(
            names = "--splits",
            paramLabel = "N",
            description = "Try N splits, which cut the sessions into equal parts, and sum them up.")
    private @Nullable Integer splits;

    @Option(
            names = "--class",
            paramLabel = "dc|ac",
            description = "The stations to test. Default: dc, or ac if the log has no DC station.")
    private @Nullable SpeedClass speedClass;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        if (split != null && splits != null) {
            throw new BadInputException("--splits chooses its own days. Pass either it or --split.");
        }
        Survey survey = input.read(null);
        SpeedClass tested = speedClass == null ? Backtest.usualClass(survey) : speedClass;

        if (splits == null) {
            Backtest backtest = Backtest.run(survey, tested, split);
            if (json) {
                Json.print(json(backtest), out());
            } else {
                printStations(backtest, survey);
            }
        } else {
            BacktestScore score = new BacktestScore(Backtest.atSplits(survey, tested, splits));
            if (json) {
                Json.print(json(score), out());
            } else {
                printSplits(score, splits, tested, survey);
            }
        }
    }

    private static ObjectNode json(Backtest backtest) {
        ObjectNode document =
                putScore(Json.object().put("split", backtest.split().toString()), backtest.score());
        ArrayNode stations = document.putArray("stations");
        backtest.lines()
                .forEach(line -> stations.addObject()
                        .put("id", line.station().id())
                        .put("earlier", line.earlier())
                        .put("fitted", line.forecast().fitted())
                        .put("predicted", line.forecast().predicted())
                        .put("low", line.forecast().low())
                        .put("high", line.forecast().high())
                        .put("later", line.later())
                        .put("covered", line.covered()));
        return document;
    }

    private static ObjectNode json(BacktestScore score) {
        ObjectNode document = putScore(Json.object(), score);
        for (Verdict verdict : Verdict.values()) {
            document.put(word(verdict), score.splitsThat(verdict));
        }
        ArrayNode each = document.putArray("splits");
        score.splits().forEach(backtest -> each.add(json(backtest)));
        return document;
    }

    private static ObjectNode putScore(ObjectNode document, BacktestScore score) {
        return document.put("verdict", word(score.verdict()))
                .put("mean_error", score.meanError())
                .put("naive_mean_error", score.naiveMeanError())
                .put("bias", score.bias())
                .put("interval_level", Forecast.LEVEL)
                .put("mean_width", score.meanWidth())
                .put("predictions", score.predictions())
                .put("covered", score.covered());
    }

    private void printStations(Backtest backtest, Survey survey) {
        printFinding(backtest.score());
        out().println();
        out().println("Time full, before and after " + localSplit(backtest, survey));
        out().println();
        TextTable table = new TextTable(
                1, List.of("Station", "Before", "Fitted", "Predicted", INTERVAL, "After", "Error, points", "Covered"));
        for (Backtest.Line line : backtest.lines()) {
            Forecast forecast = line.forecast();
            table.add(List.of(
                    StationSheets.label(line.station()),
                    Text.percent(line.earlier()),
                    Text.percent(forecast.fitted()),
                    Text.percent(forecast.predicted()),
                    Text.percent(forecast.low()) + " to " + Text.percent(forecast.high()),
                    Text.percent(line.later()),
                    Text.points(line.error()),
                    line.covered() ? "yes" : "no"));
        }
        table.print(out());
        out().println();
        out().println("Fitted is calibrated to Before, so their match is no check. Only After tests the prediction.");
        out().println("One split can be luck. Try --splits 9.");
    }

    private void printSplits(BacktestScore score, int asked, SpeedClass tested, Survey survey) {
        printFinding(score);
        out().println("Of " + Text.counted(score.splits().size(), "split") + " it won " + score.splitsThat(Verdict.WON)
                + ", tied " + score.splitsThat(Verdict.TIED) + " and lost " + score.splitsThat(Verdict.LOST) + ".");
        if (score.splits().size() < asked) {
            out().println("Left out: " + Text.counted(asked - score.splits().size(), "split")
                    + " with no station to test, or at the time of another.");
        }
        out().println();
        out().println("Mean error in the time full of " + tested + " stations, in points");
        out().println();
        TextTable table =
                new TextTable(1, List.of("Split", "Prediction", "Nothing changes", "Result", "Covered", "Width"));
        for (Backtest backtest : score.splits()) {
            BacktestScore one = backtest.score();
            table.add(List.of(
                    localSplit(backtest, survey),
                    points(one.meanError()),
                    points(one.naiveMeanError()),
                    word(one.verdict()),
                    one.covered() + " of " + one.predictions(),
                    Text.fixed(100 * one.meanWidth(), 1)));
        }
        table.print(out());
    }

    private void printFinding(BacktestScore score) {
        String verb = switch (score.verdict()) {
            case WON -> "beat";
            case TIED -> "tied with";
            case LOST -> "lost to";
        };
        out().println("The prediction " + verb + " \"nothing changes\": a mean error of " + points(score.meanError())
                + " points against " + points(score.naiveMeanError()) + ".");
        out().println("On average it gave " + points(Math.abs(score.bias())) + " points "
                + (score.bias() < 0 ? "less" : "more") + " time full than there was.");
        out().println("Its " + INTERVAL + "s covered " + Text.count(score.covered()) + " of "
                + Text.count(score.predictions()) + ", and were " + Text.fixed(100 * score.meanWidth(), 1)
                + " points wide on average.");
    }

    private static String localSplit(Backtest backtest, Survey survey) {
        return survey.counts().show(backtest.split().toEpochMilli());
    }

    private static String points(double share) {
        return Text.fixed(100 * share, 2);
    }

    private static String word(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
