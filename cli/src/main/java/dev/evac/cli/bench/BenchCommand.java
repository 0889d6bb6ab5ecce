package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.output.TextTable;
import dev.evac.cli.pipeline.Job;
import dev.evac.cli.pipeline.Progress;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code evac bench}: runs measures and prints each beside its baseline. */
@Command(
        name = "bench",
        subcommands = LiveBenchCommand.class,
        description = "Measure evac's speed beside a baseline, on this machine.")
public final class BenchCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MEASURE", description = "Which to run. Default: all.")
    private List<String> names = List.of();

    @Option(names = "--rounds", paramLabel = "N", description = "Timed rounds, after one to warm up. Default: 5.")
    private int rounds = 5;

    @Option(names = "--zones", paramLabel = "N", description = "Zones of five stations. Default: 1000.")
    private int zones = 1000;

    @Option(names = "--requests", paramLabel = "N", description = "Requests in each round. Default: 500000.")
    private long requests = 500_000;

    @Option(names = "--policy", paramLabel = "NAME", description = "The pricing policy. Default: myopic.")
    private String policy = "myopic";

    @Option(
            names = "--write-log",
            paramLabel = "DIR",
            description = "Measure nothing, but write a made-up log and station list of this size.")
    private @Nullable Path logFolder;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        Require.between("--rounds", rounds, 1, 100);
        Workload workload = new Workload(zones, requests, policy);
        if (logFolder != null) {
            MadeUpLog log = MadeUpLog.write(workload, logFolder);
            spec.commandLine().getOut().println("evac replay " + log.sessions() + " --stations " + log.stations());
            return;
        }
        Map<Measure, Comparison> results = new LinkedHashMap<>();
        for (Measure measure : chosen()) {
            try (Job job = new Job(this::warn);
                    Progress progress = new Progress(spec.commandLine().getErr(), measure.name(), rounds + 1L)) {
                results.put(measure, Comparison.of(measure.prepare(job, workload), rounds, () -> progress.advance(1)));
            }
        }
        if (json) {
            Json.print(document(results), spec.commandLine().getOut());
        } else {
            print(results, spec.commandLine().getOut());
        }
    }

    private List<Measure> chosen() {
        List<Measure> all = new ArrayList<>(List.of(new KafkaThroughput(this::warn), new FileToDatabase(this::warn)));
        all.addAll(EngineMeasures.ALL);
        List<String> known = all.stream().map(Measure::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "There is no measure " + name + ". Choose from: " + String.join(", ", known) + ".");
            }
        }
        return all.stream()
                .filter(measure -> names.isEmpty() || names.contains(measure.name()))
                .toList();
    }

    private ObjectNode document(Map<Measure, Comparison> results) {
        ObjectNode document = Json.object()
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("java", Runtime.version().toString())
                .put("zones", zones)
                .put("requests", requests)
                .put("policy", policy)
                .put("rounds", rounds);
        ArrayNode measures = document.putArray("measures");
        results.forEach((measure, result) -> {
            ObjectNode node = measures.addObject()
                    .put("name", measure.name())
                    .put("unit", measure.unit() + " a second")
                    .put("against", measure.baseline())
                    .put("target", measure.target())
                    .put("met", result.ratio().median() >= measure.target());
            put(node.putObject("evac"), result.evac());
            put(node.putObject("baseline"), result.baseline());
            put(node.putObject("ratio"), result.ratio());
        });
        return document;
    }

    private void print(Map<Measure, Comparison> results, PrintWriter out) {
        out.println(
                "Medians of " + rounds + " rounds, with the least and the most: " + Text.count(requests) + " requests, "
                        + Text.count(zones) + " zones, " + Runtime.getRuntime().availableProcessors() + " cores.");
        TextTable table = new TextTable(2, List.of("measure", "a second", "evac", "baseline", "ratio", "target"));
        results.forEach((measure, result) -> table.add(List.of(
                measure.name(),
                measure.unit(),
                spread(result.evac(), 0),
                spread(result.baseline(), 0),
                spread(result.ratio(), 2),
                Text.fixed(measure.target(), 2) + (result.ratio().median() >= measure.target() ? " met" : " missed"))));
        table.print(out);
        results.keySet()
                .forEach(measure ->
                        out.println("The baseline of " + measure.name() + " is " + measure.baseline() + "."));
    }

    private static void put(ObjectNode node, Samples samples) {
        node.put("median", samples.median()).put("least", samples.least()).put("most", samples.most());
    }

    private static String spread(Samples samples, int decimals) {
        return Text.fixed(samples.median(), decimals) + " (" + Text.fixed(samples.least(), decimals) + " to "
                + Text.fixed(samples.most(), decimals) + ")";
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("evac: " + Text.printable(message));
    }
}
