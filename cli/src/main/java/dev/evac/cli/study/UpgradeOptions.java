package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.ReadingOptions;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.pricing.Policies;
import dev.evac.planning.replay.UpgradeRanking;
import dev.evac.planning.replay.Upgrades;
import dev.evac.planning.report.Assumptions;
import dev.evac.planning.report.ReplayText;
import dev.evac.planning.report.StationSheets;
import dev.evac.planning.report.TodayText;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac plan} for a session log: its options, and the ranking of upgrades. */
final class UpgradeOptions {

    @Option(names = "--stations", paramLabel = "FILE", description = "The log's station list.")
    private @Nullable Path stations;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private ReplayOptions replay;

    @Mixin
    private RecentOption recent;

    @Mixin
    private DriverOptions drivers;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "The policy under which upgrades are tried. Default: flat.")
    private String policy = Policies.FLAT;

    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            description = "The battery to try where the grid is the limit. Default: 200.")
    private double batteryKwh = Upgrades.USUAL_BATTERY_KWH;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "How many of the stations that block most to try. Default: 40.")
    private int top = 40;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: 1.")
    private long seed = 1;

    @Option(names = "--seeds", paramLabel = "N", description = "Seeds for the 95%% intervals. Default: 5.")
    private int seeds = 5;

    void run(List<Path> files, boolean json, PrintWriter out, Terminal terminal) {
        UpgradeRanking.Settings settings =
                new UpgradeRanking.Settings(replay.settings(), drivers.changes(), policy, batteryKwh, top, seed, seeds);
        Survey survey = Survey.read(files, stations, reading.options(), null);
        survey.warnings().forEach(terminal::warn);
        Today today = recent.today(survey);
        UpgradeRanking ranking = UpgradeRanking.run(today, settings, Destination.unstoredRunner(terminal));
        if (json) {
            ObjectNode document = Json.object()
                    .put("demand", ranking.demand())
                    .put("days", today.period().days())
                    .put("policy", settings.policy())
                    .put("seeds", seeds);
            SurveyJson.putInput(document, survey.counts());
            ComparisonOutput.putAssumptions(document, ranking.study());
            ComparisonOutput.putUpgrades(document, ranking.gains(), today.period());
            TodayJson.put(document, today);
            Json.print(document, out);
            return;
        }
        out.println("What each upgrade alone would gain in a year, at " + ranking.demand() + " under "
                + settings.policy() + ":");
        if (ranking.gains().isEmpty()) {
            out.println("Nothing, since no station turns a driver away. Try a higher --demand.");
        } else {
            TextTable.print(StationSheets.gains(ranking.gains(), today.period()), out);
        }
        out.println();
        if (settings.log().setsDemand() && settings.log().isRecordedDemand()) {
            Terminal.printWrapped(
                    "A log holds only the drivers who were served, so at its own demand these gains are overlaps that the listed places do not allow. Try --demand 2.",
                    out);
        }
        Terminal.printWrapped(
                (seeds > 1 ? "Means of " + seeds + " seeds, with 95% intervals. " : "")
                        + "This counts no money; evac invest says what pays. " + Upgrades.NO_NEW_SITES,
                out);
        Terminal.printWrapped(TodayText.basis(today) + " " + TodayText.patience(today, ranking.study()), out);
        Terminal.printWrapped(ReplayText.rowsSentence(survey.counts()), out);
        Terminal.printWrapped(Assumptions.sentence(ranking.study()), out);
    }
}
