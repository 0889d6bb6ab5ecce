package dev.evac.cli.backtest;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Sheet;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.replay.ReplayOptions;
import dev.evac.cli.report.Stations;
import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac backtest}: each station's time full, predicted from a log's earlier part and measured in its later. */
@Command(
        name = "backtest",
        description = "Fit on the first part of your log, and see how well that predicts time full in the rest.")
public final class BacktestCommand implements Runnable {
    private static final int FEWEST_SESSIONS = 20;

    /** One station. {@code earlier} is the naive prediction: that nothing changes. */
    private record Line(Station station, double earlier, double predicted, double later) {}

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
        ZoneId zone = Objects.requireNonNullElse(input.options().reading().timeZone(), ZoneOffset.UTC);
        long middle = split == null
                ? log.start(log.size() / 2)
                : split.atStartOfDay(zone).toInstant().toEpochMilli();
        if (end - start < 2 * Times.DAY) {
            throw new BadInputException("The log is too short to split. Export a few weeks.");
        }
        if (middle <= start || middle >= end) {
            throw new BadInputException(
                    "--split " + split + " is outside the log, which runs from " + Instant.ofEpochMilli(start) + " to "
                            + Instant.ofEpochMilli(end - 1) + ". Choose a day within it.");
        }
        List<Station> stations =
                survey.stations().stream().map(SurveyedStation::station).toList();
        List<CapacityChange> changes = ReplayOptions.changes(survey);
        Census earlier = Census.between(log, stations, changes, start, middle);
        Census later = Census.between(log, stations, changes, middle, end);
        Map<String, List<CapacityChange>> service =
                changes.stream().collect(Collectors.groupingBy(CapacityChange::station));
        List<Line> lines = new ArrayList<>();
        for (Station station : stations) {
            Observed before = earlier.station(station.id());
            Observed after = later.station(station.id());
            if (station.speedClass() == speedClass
                    && before.sessions() >= FEWEST_SESSIONS
                    && before.serviceHours() > 0
                    && after.serviceHours() > 0) {
                double predicted = expected(before, requireNonNull(service.get(station.id())), middle, end);
                lines.add(new Line(
                        station,
                        before.timeFull().orElseThrow(),
                        predicted,
                        after.timeFull().orElseThrow()));
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException("No " + speedClass + " station has " + FEWEST_SESSIONS
                    + " sessions before the split and is in service after it. Try another --class or --split.");
        }
        print(lines, Instant.ofEpochMilli(middle), spec.commandLine().getOut());
    }

    /** An operator knows which chargers will be in service, so the prediction may. */
    private static double expected(Observed before, List<CapacityChange> service, long from, long to) {
        double full = 0;
        double all = 0;
        for (int i = 0; i < service.size(); i++) {
            Capacity capacity = service.get(i).capacity();
            long until =
                    i + 1 < service.size() ? Math.min(to, service.get(i + 1).time()) : to;
            double millis = capacity.places() == 0
                    ? 0
                    : (double) Math.max(0, until - Math.max(from, service.get(i).time()));
            full += millis * before.expectedTimeFull(capacity).orElseThrow();
            all += millis;
        }
        return full / all;
    }

    private void print(List<Line> lines, Instant middle, PrintWriter out) {
        double error = lines.stream()
                .mapToDouble(line -> Math.abs(line.predicted() - line.later()))
                .average()
                .orElseThrow();
        double naiveError = lines.stream()
                .mapToDouble(line -> Math.abs(line.earlier() - line.later()))
                .average()
                .orElseThrow();
        if (json) {
            ObjectNode document = Json.object()
                    .put("split", middle.toString())
                    .put("mean_error", error)
                    .put("naive_mean_error", naiveError);
            ArrayNode stations = document.putArray("stations");
            lines.forEach(line -> stations.addObject()
                    .put("id", line.station().id())
                    .put("earlier", line.earlier())
                    .put("predicted", line.predicted())
                    .put("later", line.later()));
            Json.print(document, out);
            return;
        }
        out.println("Time full, before and after " + middle);
        out.println();
        new Sheet(
                        1,
                        List.of("Station", "Before", "Predicted", "After", "Error, points"),
                        lines.stream()
                                .map(line -> List.of(
                                        Stations.label(line.station()),
                                        Text.percent(line.earlier()),
                                        Text.percent(line.predicted()),
                                        Text.percent(line.later()),
                                        Text.points(line.predicted() - line.later())))
                                .toList())
                .print(out);
        out.println();
        out.println("Mean error: " + Text.fixed(100 * error, 1) + " points. Assuming that nothing changes: "
                + Text.fixed(100 * naiveError, 1) + " points.");
    }
}
