package dev.evac.cli.pipeline;

import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.cluster.TopicAdmin;
import dev.evac.cli.output.Text;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Carries out a job's runs. */
public final class Pipeline {
    /** Longer than a transaction's time-out and a rebalance together, which are what a healthy cluster can cost. */
    private static final Duration LONGEST_STALL = Duration.ofMinutes(2);

    private final PipelineOptions options;
    private final PrintWriter err;

    /** Progress and warnings go to {@code err}. */
    public Pipeline(PipelineOptions options, PrintWriter err) {
        this.options = options;
        this.err = err;
    }

    /**
     * Returns every zone's result, by run and then zone.
     *
     * @param database the DuckDB file to make or replace, or null to store nothing. Kafka's log goes beside it.
     * @param observer gets every row, from several threads at once, but each zone's from one at a time. Rows of one
     *     kind keep their order within a zone; Kafka gives no order between kinds.
     */
    public List<ZoneResult> run(List<Run> runs, @Nullable Path database, Consumer<Row> observer) {
        options.check();
        int zones = runs.stream().mapToInt(run -> run.network().zones().size()).sum();
        int partitions = options.partitions(zones);
        int threads = options.threads();
        Namespace namespace = options.namespace();
        try (Job job = new Job(this::warn)) {
            ResultFile file = database == null ? null : ResultFile.open(job, database);
            Consumer<Row> out = row -> {
                job.check();
                observer.accept(row);
                if (file != null) {
                    file.add(row);
                }
            };
            if (options.engine == PipelineOptions.Engine.DIRECT) {
                return complete(runs, file, progress -> new DirectRunner(threads).run(runs, out, progress));
            }
            Path log = database == null ? null : database.resolveSibling("kafka.log");
            ClientSettings clients = options.cluster.settings(this::warn);
            if (clients.premade() && options.prefix == null) {
                throw new BadInputException(
                        "--premade needs the name of the topics that were made. Pass it as --prefix.");
            }
            Servers servers = Servers.start(job, new Servers.Wanted(clients, namespace, options.prefix != null, log));
            if (clients.premade() && options.partitions == null) {
                partitions =
                        new TopicAdmin(servers.admin(), servers.cluster()).partitionsOf(namespace.nameOf(Topic.EVENTS));
            }
            KafkaRunner runner = start(job, servers, new JobTopics(job, servers, namespace, partitions), runs);
            List<ZoneResult> results = complete(runs, file, progress -> runner.finish(out, progress));
            if (options.keepRunning) {
                linger(job, servers, namespace);
            }
            return results;
        }
    }

    private KafkaRunner start(Job job, Servers servers, JobTopics topics, List<Run> runs) {
        boolean usersCluster = servers.clients().cluster().isPresent();
        boolean usersRegistry = servers.clients().registry().isPresent();
        boolean named = options.prefix != null;
        if (named && !usersCluster && !options.keepRunning) {
            warn("The embedded broker's topics go when evac ends. To look at them, add --keep-running.");
        } else if (named && usersCluster && !usersRegistry) {
            warn(
                    "The topics will stay, but the embedded registry that decodes them will not. To keep both, add --schema-registry.");
        }
        // What is on embedded servers goes with their folder, which is quicker.
        WireFormat format = topics.create(!named && (usersCluster || usersRegistry));
        boolean trim = !options.keepRunning && !(named && usersCluster);
        int threads = Math.min(options.streamThreads(), topics.partitions());
        return new KafkaRunner(
                job, servers, topics, format, runs, new KafkaRunner.Settings(threads, trim, LONGEST_STALL));
    }

    private List<ZoneResult> complete(
            List<Run> runs, @Nullable ResultFile file, Function<LongConsumer, List<ZoneResult>> engine) {
        try (Progress progress = new Progress(
                err, "Running", runs.stream().mapToLong(Run::expectedEvents).sum())) {
            List<ZoneResult> results = engine.apply(progress::advance);
            if (file != null) {
                file.finish();
            }
            return results;
        }
    }

    private void linger(Job job, Servers servers, Namespace namespace) {
        err.println("The runs are complete. Their topics stay up until you press Enter or Ctrl-C.");
        err.println("  bootstrap servers  " + servers.cluster());
        err.println("  schema registry    " + servers.registry().address());
        err.println("  topics             " + namespace.prefix() + "*");
        err.flush();
        try {
            while (!job.isStopping() && System.in.available() == 0) {
                Job.pause();
            }
            if (System.in.available() > 0) {
                // The line would otherwise be left for the shell.
                System.in.readNBytes(System.in.available());
            }
        } catch (IOException e) {
            warn("Cannot read the keyboard (" + e.getMessage() + "), so stopping now.");
        }
    }

    private void warn(String message) {
        Text.note(message, err);
    }
}
