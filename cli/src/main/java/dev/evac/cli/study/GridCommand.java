package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.Require;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.grid.GridSettings;
import dev.evac.planning.grid.GridStudy;
import dev.evac.planning.replay.Upgrades;
import dev.evac.planning.report.GridReport;
import dev.evac.planning.report.GridTables;
import dev.evac.producers.survey.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac grid}: what each connection draws, and the smallest that would do. */
@Command(
        name = "grid",
        description = "Find each site's load in kW, and the smallest grid connection that it needs.",
        footer = "  evac grid examples/sessions.csv --stations examples/stations.csv")
public final class GridCommand extends Subcommand implements Runnable {
    @Mixin
    private SessionOptions input;

    @Option(
            names = "--demand",
            paramLabel = "[ID=]X",
            description = "Multiple of the recorded sessions, at all stations or at one.")
    private List<String> demand = new ArrayList<>();

    @Option(
            names = "--max-delay",
            paramLabel = "MINUTES",
            description = "What a limit may add to a DC car's mean stay. Default: 1.")
    private double delay = PowerBounds.USUAL.delayMinutes();

    @Option(
            names = "--max-blocking",
            paramLabel = "SHARE",
            description = "The share of tries that it may add to those blocked. Default: 0.01.")
    private double blocking = PowerBounds.USUAL.blocking();

    @Option(
            names = "--max-undelivered",
            paramLabel = "SHARE",
            description = "The share of their energy that served cars may leave without. Default: 0.01.")
    private double undelivered = PowerBounds.USUAL.undelivered();

    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            description = "The battery to try where the list gives none. Default: 200.")
    private double batteryKwh = Upgrades.USUAL_BATTERY_KWH;

    @Option(names = "--battery-kw", paramLabel = "KW", description = "Its power. Default: half of its kWh.")
    private @Nullable Double batteryKw;

    @Option(
            names = "--patience",
            paramLabel = "MINUTES",
            description = "How long a driver queues at a full station. Default: 0.")
    private @Nullable Double patience;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same drivers. Default: 1.")
    private long seed = 1;

    @Mixin
    private ResultOptions results;

    @Mixin
    private PipelineOptions pipeline;

    @Override
    public void run() {
        GridSettings settings = new GridSettings(
                demand,
                new DriverChanges(null, patience, false, null, null),
                seed,
                new PowerBounds(delay, blocking, undelivered),
                battery());
        Destination destination = results.newDestination();
        Runner runner = pipeline.runner(destination, terminal());
        Survey survey = input.read(destination.place("skipped-rows.csv"));
        survey.warnings().forEach(terminal()::warn);
        GridStudy grid = GridStudy.run(survey, settings, runner);

        destination.writeReport(() -> GridReport.html(grid, input.fileNames()));
        List<String> written = Stream.of(
                        destination.writeCsv("grid-load.csv", () -> GridTables.load(grid)),
                        destination.writeCsv("grid-peaks.csv", () -> GridTables.peaks(grid)),
                        destination.writeCsv("grid-sizes.csv", () -> GridTables.sizes(grid)))
                .flatMap(Optional::stream)
                .map(Path::toString)
                .toList();
        if (results.json()) {
            ObjectNode document = destination.putFiles(GridOutput.json(grid));
            written.forEach(document.putArray("csv")::add);
            Json.print(document, out());
        } else {
            GridOutput.print(grid, out());
            destination.printFiles(out());
            written.forEach(file -> out().println("CSV:     " + file));
        }
    }

    private SiteBattery battery() {
        Require.positive("--battery-kwh", batteryKwh, GridConnection.MOST_KW);
        if (batteryKw != null) {
            Require.positive(
                    "--battery-kw", batteryKw, Math.min(GridConnection.MOST_KW, batteryKwh / SiteBattery.FEWEST_HOURS));
        }
        return SiteBattery.of(batteryKwh, batteryKw);
    }
}
