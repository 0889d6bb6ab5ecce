package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.FolderOption;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.lab.bench.Benchmarks;
import dev.evac.lab.bench.MadeUpLog;
import dev.evac.lab.bench.Measure;
import dev.evac.lab.bench.Measurement;
import dev.evac.lab.bench.Samples;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.text.Text;
import dev.evac.producers.scenario.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac bench}: runs measures and prints each beside its baseline. */
@Command(
        name = "bench",
        subcommands = {
            LiveBenchCommand.class,
            SoakCommand.class,
            ControlBenchCommand.class,
            OcpiBenchCommand.class,
            PilotsBenchCommand.class,
            WorkersBenchCommand.class
        },
        description = "Measure evac's speed beside a baseline, on this machine.",
        footer = "  evac bench direct chain")
public final class BenchCommand extends Subcommand implements Runnable {

    @Parameters(
            paramLabel = "MEASURE",
            description =
                    "Any of kafka, replay, direct, threads, longer, wider, heap, skew, chain, sharing, sharing-time, plugs, zoning and zoning-speed. Default: all.")
    private List<String> names = List.of();

    @Mixin
    private SizeOptions size;

    @Option(
            names = "--write-log",
            paramLabel = "DIR",
            description = "Measure nothing, but write a made-up log and station list of this size.")
    private @Nullable Path logFolder;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        int rounds = size.rounds();
        Workload workload = size.workload();
        if (logFolder != null) {
            writeLog(workload, FolderOption.requirePossible("--write-log", logFolder));
            return;
        }
        Map<Measure, Measurement> results = Benchmarks.run(names, workload, rounds, terminal());
        if (json) {
            Json.print(document(results), out());
        } else {
            print(results);
        }
    }

    /** Refuses what stands before a subcommand's name, since the subcommand would not see it. */
    static void requireNothingBefore(CommandSpec subcommand) {
        if (!subcommand.parent().commandLine().getParseResult().matchedArgs().isEmpty()) {
            throw new BadInputException(
                    "`evac bench " + subcommand.name() + "` runs on its own, with its options after its name.");
        }
    }

    private void writeLog(Workload workload, Path folder) {
        if (!names.isEmpty()) {
            terminal().note("--write-log measures nothing. Run " + String.join(", ", names) + " without it.");
        }
        MadeUpLog log = MadeUpLog.write(workload, folder);

        if (json) {
            Json.print(
                    Json.object()
                            .put("sessions", log.sessions().toString())
                            .put("stations", log.stations().toString()),
                    out());
        } else {
            out().println("evac replay " + log.sessions() + " --stations " + log.stations());
        }
    }

    private ObjectNode document(Map<Measure, Measurement> results) {
        ObjectNode document = size.document();
        ArrayNode measures = document.putArray("measures");
        results.forEach((measure, result) -> {
            ObjectNode node = measures.addObject()
                    .put("name", measure.name())
                    .put("unit", measure.unit())
                    .put("against", measure.baseline());
            measure.target()
                    .ifPresent(target -> node.put("target", target.ratio())
                            .put("target_is_ceiling", target.isCeiling())
                            .put("met", target.isMetBy(result.ratio().median())));
            put(result.evac(), node.putObject("evac"));
            put(result.baseline(), node.putObject("baseline"));
            put(result.ratio(), node.putObject("ratio"));
        });
        return document;
    }

    private void print(Map<Measure, Measurement> results) {
        out().println(size.heading());
        TextTable table = new TextTable(2, List.of("measure", "unit", "evac", "baseline", "ratio", "target"));
        results.forEach((measure, result) -> {
            int decimals = result.baseline().median() <= 100 ? 1 : 0;
            table.add(List.of(
                    measure.name(),
                    measure.unit(),
                    spread(result.evac(), decimals),
                    spread(result.baseline(), decimals),
                    spread(result.ratio(), 2),
                    measure.target()
                            .map(target -> verdict(target, result.ratio().median()))
                            .orElse("none")));
        });
        table.print(out());
        results.keySet()
                .forEach(measure ->
                        out().println("The baseline of " + measure.name() + " is " + measure.baseline() + "."));
    }

    private static String verdict(Measure.Target target, double found) {
        return (target.isCeiling() ? "at most " : "")
                + Text.fixed(target.ratio(), 2)
                + (target.isMetBy(found) ? " met" : " missed");
    }

    static void put(Samples samples, ObjectNode node) {
        node.put("median", samples.median()).put("least", samples.least()).put("most", samples.most());
    }

    static String spread(Samples samples, int decimals) {
        return Text.fixed(samples.median(), decimals) + " (" + Text.fixed(samples.least(), decimals) + " to "
                + Text.fixed(samples.most(), decimals) + ")";
    }
}
