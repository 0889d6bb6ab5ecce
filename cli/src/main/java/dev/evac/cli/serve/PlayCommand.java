package dev.evac.cli.serve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.FolderOption;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.Terminal;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.report.ReplayText;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.DataFolder;
import dev.evac.runtime.play.PlaySettings;
import dev.evac.runtime.play.Playback;
import dev.evac.runtime.play.PlayedLog;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac play}: a recorded log through the live service. */
@Command(
        name = "play",
        description = "Send your session log through the live service, on the log's own clock.",
        footer = "  evac play examples/sessions.csv --stations examples/stations.csv --data played")
public final class PlayCommand extends Subcommand implements Runnable {
    @Mixin
    private SessionOptions input;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A new folder for the results, as serve would leave them. Default: one in evac-results.")
    private Path data = FolderOption.USUAL_RESULTS.resolve(FolderOption.newId());

    @Option(
            names = "--speed",
            paramLabel = "N|max",
            description = "How many times as fast as it happened: 3600 is an hour a second. Default: max.")
    private String speed = "max";

    @Mixin
    private PolicyOptions policy;

    @Option(names = "--prices-shown", description = "Every driver saw the posted price, and so owes a surcharge.")
    private boolean pricesShown;

    @Option(names = "--port", paramLabel = "N", description = "The page's port on 127.0.0.1. Default: a free one.")
    private int port;

    @Option(
            names = "--keep-running",
            description = "Keep the page and the broker up after the log's end, until Ctrl-C.")
    private boolean keepRunning;

    @Option(
            names = "--trial-cluster",
            description =
                    "The cluster that the options or the environment name is only for trials, and may be written to.")
    private boolean trialCluster;

    @Mixin
    private DeploymentOptions deployment;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        if (deployment.cluster.anyGiven() && !trialCluster) {
            throw new BadInputException("A play writes the log's sessions to the cluster's live topics, for good. Drop"
                    + " --bootstrap-servers and the other cluster options, or pass --trial-cluster.");
        }
        DataFolder.requireUnused(FolderOption.requirePossible("--data", data));
        PlaySettings settings = new PlaySettings(
                data,
                speed(),
                policy.settings(
                        null,
                        input.options().currency(),
                        PriceUnit.KWH,
                        input.options().reading().timeZone()),
                pricesShown,
                port,
                deployment.settings(
                        trialCluster ? deployment.cluster.settings(terminal()::note) : ClientSettings.EMBEDDED, null));
        Survey survey = input.read(data.resolve("skipped-rows.csv"));
        survey.warnings().forEach(terminal()::warn);
        try (Job job = new Job(terminal()::println)) {
            Playback playback = new Playback(job, survey, settings, Clock.systemUTC(), terminal()::println);
            terminal().println("The page is at " + playback.start() + "/");
            print(survey, playback.run(terminal()));
            if (keepRunning) {
                terminal().println("The clock stands at the log's end. Stop evac with Ctrl-C.");
                job.runUntilStopped(() -> playback::check);
            }
        }
    }

    private double speed() {
        try {
            return speed.equalsIgnoreCase("max") ? Double.POSITIVE_INFINITY : Double.parseDouble(speed);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private void print(Survey survey, Playback.Finished finished) {
        SessionCounts counts = survey.counts();
        PlayedLog.Sent sent = finished.sent();
        if (sent.oddEnergies() > 0) {
            terminal()
                    .warn("Sent with no energy, since a live service believes none below 0 or above 2,000 kWh: "
                            + Text.counted(sent.oddEnergies(), "session") + ".");
        }
        if (sent.refused() > 0) {
            terminal()
                    .warn("The gateway refused " + Text.counted(sent.refused(), "report")
                            + ". The table rejects says why.");
        }
        if (json) {
            ObjectNode document = Json.object()
                    .put("data", data.toString())
                    .put("from", Times.format(finished.from()))
                    .put("to", Times.format(finished.to()))
                    .put("rows", counts.rows())
                    .put("sessions", counts.usable())
                    .put("reports", sent.reports())
                    .put("seconds", finished.seconds());
            counts.skipped().forEach(document.putObject("skipped")::put);
            Json.print(document, out());
        } else {
            Terminal.printWrapped(ReplayText.rowsSentence(counts), out());
            out().println("Played " + Text.counted(counts.usable(), "session") + " of "
                    + Text.counted(Math.round((double) (finished.to() - finished.from()) / Times.DAY), "day") + " in "
                    + Text.fixed(finished.seconds(), 1) + " s.");
            if (Files.exists(data.resolve(DatabaseFiles.LIVE))) {
                out().println("Next: evac review " + data);
            }
        }
        out().flush();
    }
}
