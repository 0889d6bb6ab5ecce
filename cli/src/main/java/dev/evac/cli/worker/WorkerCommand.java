package dev.evac.cli.worker;

import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.cli.cluster.FirstContact;
import dev.evac.cli.cluster.PrefixOption;
import dev.evac.cli.cluster.TopicAdmin;
import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.cli.pipeline.PipelineOptions;
import dev.evac.cli.pipeline.Servers;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.Worker;
import dev.evac.streams.ZoneTopology;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac worker}: takes a share of one job's zones, until it is stopped. */
@Command(name = "worker", description = "Share the zones of a simulate or replay job that runs on your cluster.")
public final class WorkerCommand implements Runnable {
    private static final String NAME = "evac worker";

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--prefix",
            required = true,
            paramLabel = "NAME",
            description = "The job's --prefix. The job may start later.")
    private String prefix;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that run zones. Default: one for each core.")
    private @Nullable Integer wantedThreads;

    @Mixin
    private ClusterOptions options;

    @Mixin
    private LogOptions log;

    @Override
    public void run() {
        int threads = PipelineOptions.threads(wantedThreads);
        Namespace namespace = PrefixOption.parse(prefix);
        if (namespace.isLive()) {
            throw new BadInputException(
                    "--prefix " + prefix + " is the live service's. Its workers are `evac serve --roles streams`.");
        }
        ClientSettings clients = options.settings(this::note);
        Cluster cluster = clients.requireCluster(NAME);
        RegistryClient registry = clients.requireRegistry(NAME);
        registry.check();
        try (Job job = new Job(this::note)) {
            try {
                job.own(log.start());
                int partitions = awaitJob(job, cluster, namespace);
                WireFormat format = clients.format(registry, namespace, ClientSettings.OUTAGE_PATIENCE);
                Path state = job.temporaryFolder(Path.of(System.getProperty("java.io.tmpdir")), "evac-");
                Worker worker = job.own(Worker.start(
                        ZoneTopology.build(namespace, format, partitions),
                        new Worker.Settings(cluster, namespace, threads, Servers.COMMIT_INTERVAL, state),
                        job::warn));
                note("Working on " + namespace.prefix() + "*, until you press Ctrl-C.");
                while (true) {
                    job.check();
                    worker.check();
                    Job.pause();
                }
            } catch (RunFailedException e) {
                if (!job.isStopping()) {
                    throw e;
                }
            }
        }
    }

    /** Returns how many partitions the job's topics have, once they are all there. */
    private int awaitJob(Job job, Cluster cluster, Namespace namespace) {
        List<String> wanted = namespace.topics().stream().map(namespace::nameOf).toList();
        try (Admin admin = FirstContact.connect(cluster)) {
            TopicAdmin topics = new TopicAdmin(admin, cluster);
            if (!topics.names().containsAll(wanted)) {
                note("Waiting for a job with --prefix " + prefix + " on " + cluster + ".");
            }
            while (!topics.names().containsAll(wanted)) {
                job.check();
                Job.pause();
            }
            return topics.partitionsOf(namespace.nameOf(Topic.EVENTS));
        }
    }

    private void note(String message) {
        Text.note(message, spec.commandLine().getErr());
    }
}
