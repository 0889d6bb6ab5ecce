package dev.evac.cli.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Seeds;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.input.SurveyFlags;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.replay.ReplayOptions;
import dev.evac.cli.replay.Upgrades;
import dev.evac.cli.report.Stations;
import dev.evac.model.fault.Require;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import dev.evac.model.upgrade.Gain;
import dev.evac.producers.survey.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac plan} for a session log: its options, and the ranking of upgrades. */
final class UpgradePlan {

    @Option(names = "--stations", paramLabel = "FILE", description = "The log's station list.")
    @Nullable
    Path stations;

    @Mixin
    private SurveyFlags flags;

    @Mixin
    private ReplayOptions replay;

    @Mixin
    private DriverOptions drivers;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "The policy under which upgrades are tried. Default: flat.")
    private String typedPolicy = Policies.FLAT;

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

    void run(List<Path> files, boolean json, PrintWriter out, PrintWriter err) {
        Require.positive("--battery-kwh", batteryKwh, 1e6);
        Require.between("--top", top, 1, 1e6);
        List<Long> all = Seeds.asked(seed, seeds);
        String policy = Policies.parse(typedPolicy);
        Survey survey = Survey.read(files, stations, flags.options(), null);
        survey.warnings().forEach(warning -> Text.warn(warning, err));
        Study study =
                drivers.apply(replay.study(survey, ReplayOptions.USUAL_DEMAND)).withPolicy(policy);
        int threads = Runtime.getRuntime().availableProcessors();
        Comparison.Entry baseline = Comparison.direct(
                        List.of(new Variant(policy, "", study)), List.of(seed), threads, err)
                .entries()
                .get(0);

        List<Gain> gains = Upgrades.rank(survey, baseline, top, batteryKwh, all, threads, err);
        double days = (double) (study.demand().end() - study.demand().start()) / Times.DAY;
        String demand = replay.describeDemand(ReplayOptions.USUAL_DEMAND);
        if (json) {
            ObjectNode document = Json.object()
                    .put("demand", demand)
                    .put("days", days)
                    .put("policy", policy)
                    .put("seeds", seeds);
            SurveyJson.putInput(document, survey.counts());
            Assumptions.put(document, study);
            Upgrades.put(document, gains);
            Json.print(document, out);
            return;
        }
        Text.printWrapped(SurveyTable.rowsSentence(survey.counts()), out);
        out.println();
        out.println("What each upgrade alone would gain in " + Text.fixed(days, 0) + " days, at " + demand + " under "
                + policy + ":");
        if (gains.isEmpty()) {
            out.println("Nothing, since no station turns a driver away. Try a higher --demand.");
        } else {
            Stations.gains(gains).print(out);
        }
        out.println();
        if (replay.setsDemand() && replay.isRecordedDemand()) {
            Text.printWrapped(
                    "A log holds only the drivers who were served, so at its own demand these gains are overlaps that the listed places do not allow. Try --demand 2.",
                    out);
        }
        Text.printWrapped(
                (seeds > 1 ? "Means of " + seeds + " seeds, with 95% intervals. " : "") + Upgrades.NO_NEW_SITES, out);
        Text.printWrapped(Assumptions.sentence(study), out);
    }
}
