package dev.evac.cli.explain;

import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.cli.serve.BrokerNote;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code evac explain}: DuckDB has the older rows, and Kafka the newest, so it reads whichever of them there are. */
@Command(name = "explain", description = "Show how the prices of a live quote came about, and what became of it.")
public final class ExplainCommand implements Runnable {
    private static final String FILE_LAGS =
            "That file can be 10 s behind Kafka. If the service was killed, start it and ask again; if it runs on your own cluster, pass the cluster's options.";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "QUOTE_ID", description = "The id in the answer to POST /v1/quotes.")
    private String quote;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of `evac serve`, running or stopped. Default: evac-data.")
    private Path data = Path.of("evac-data");

    @Option(names = "--json", description = "Print one JSON document, with every digit.")
    private boolean json;

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        ClientSettings clients = options.settings(message -> Text.note(message, err));
        Optional<Cluster> cluster = clients.cluster().or(() -> BrokerNote.running(data));
        Path file = data.resolve(Destination.LIVE_DATABASE);
        if (cluster.isEmpty() && !Files.exists(file)) {
            throw new BadInputException("There is no " + file
                    + ". Pass the --data of `evac serve`, or its --bootstrap-servers and --schema-registry.");
        }
        Trail trail = new Trail(quote);
        if (Files.exists(file)) {
            try {
                StoredRows.read(file, trail);
            } catch (RunFailedException e) {
                if (cluster.isEmpty()) {
                    throw e;
                }
                Text.warn(e.getMessage() + " Only Kafka is searched.", err);
            }
        }
        if (cluster.isPresent() && (trail.offers().isEmpty() || trail.outcome() == null)) {
            try (Job job = new Job(message -> Text.note(message, err))) {
                new TopicRows(job, cluster.get(), clients.registry()).read(trail);
            }
        }
        if (trail.offers().isEmpty()) {
            throw unknown(cluster, file);
        }
        if (cluster.isEmpty() && trail.outcome() == null) {
            Text.warn("Only " + file + " was read, so an acceptance or a session may be missing. " + FILE_LAGS, err);
        }
        if (json) {
            Json.print(new Explanation(trail).json(), spec.commandLine().getOut());
        } else {
            new Explanation(trail).print(spec.commandLine().getOut());
        }
    }

    private BadInputException unknown(Optional<Cluster> cluster, Path file) {
        String where = Stream.concat(
                        Stream.of(file).filter(Files::exists).map(Path::toString),
                        cluster.stream().map(one -> "Kafka at " + one))
                .collect(Collectors.joining(" or "));
        return new BadInputException("There is no quote " + quote + " in " + where
                + ". Check the id. A quote that was marked stale has the normal prices, and is not recorded."
                + (cluster.isPresent() ? "" : " " + FILE_LAGS));
    }
}
