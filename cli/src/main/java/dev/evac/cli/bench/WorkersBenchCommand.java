package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.lab.bench.Samples;
import dev.evac.lab.bench.SharedRuns;
import dev.evac.model.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac bench workers}: the figures from which partitions, workers and storage can be sized. */
@Command(
        name = "workers",
        description = "Share runs between worker processes, and measure the processor time and bytes of a request.",
        footer = "  evac bench workers --workers 2 --rounds 1")
final class WorkersBenchCommand extends Subcommand implements Runnable {
    /** One line of the answer. */
    private record Figure(String key, String label, int decimals, ToDoubleFunction<SharedRuns.Cost> value) {}

    @Option(names = "--workers", paramLabel = "N", description = "Processes, with one thread each. Default: 2.")
    private int workers = 2;

    @Mixin
    private SizeOptions size;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        report(SharedRuns.measure(size.workload(), workers, size.rounds(), terminal()));
    }

    private void report(List<SharedRuns.Cost> costs) {
        ObjectNode document = size.document().put("workers", workers).put("partitions", SharedRuns.PARTITIONS);
        TextTable table = new TextTable(1, List.of("figure", "value"));
        for (Figure figure : figures(costs.get(0).bytesByTopic().keySet())) {
            Samples samples = new Samples(
                    costs.stream().map(figure.value()::applyAsDouble).toList());
            BenchCommand.put(samples, document.putObject(figure.key()));
            table.add(List.of(figure.label(), BenchCommand.spread(samples, figure.decimals())));
        }

        if (json) {
            Json.print(document, out());
        } else {
            out().println(size.heading());
            table.print(out());
            out().println(Text.counted(workers, "worker") + " on " + SharedRuns.PARTITIONS
                    + " partitions gave the direct engine's digest in every round.");
        }
    }

    private static List<Figure> figures(Set<String> topics) {
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("requests_per_second", "Requests a second", 0, SharedRuns.Cost::requestsPerSecond),
                new Figure(
                        "least_share",
                        "The idlest worker's share of the events",
                        2,
                        cost -> cost.shares().get(0)),
                new Figure(
                        "worker_micros",
                        "Workers' processor time, microseconds a request",
                        1,
                        SharedRuns.Cost::workerMicros),
                new Figure(
                        "broker_micros", "The broker's and the sender's, likewise", 1, SharedRuns.Cost::brokerMicros)));
        for (String topic : topics) {
            figures.add(new Figure(
                    topic.replace('-', '_') + "_bytes",
                    "Bytes a request in " + topic,
                    1,
                    cost -> cost.bytesByTopic().getOrDefault(topic, 0.0)));
        }
        return figures;
    }
}
