package dev.evac.cli.connect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.cli.cluster.FirstContact;
import dev.evac.cli.cluster.Needs;
import dev.evac.cli.cluster.PrefixOption;
import dev.evac.cli.cluster.TopicAdmin;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.model.fault.Require;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac connect}: fills PostgreSQL from a namespace's topics, until it is stopped. */
@Command(name = "connect", description = "Store results in PostgreSQL, through a Kafka Connect worker.")
public final class ConnectCommand implements Callable<Integer> {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_PORT = 65_535;
    private static final int MAX_TASKS = 64;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DatabaseOptions database;

    @Option(names = "--migrate-only", description = "Make or upgrade the tables, and stop. It needs no Kafka.")
    private boolean migrateOnly;

    @Mixin
    private PrefixOption prefix;

    @Mixin
    private ClusterOptions cluster;

    @Option(
            names = "--tasks",
            paramLabel = "N",
            description = "Writers of each busy table, over all workers. Default: 1.")
    private int tasks = 1;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where metrics and probes listen. Default: 127.0.0.1.")
    private String host = LOOPBACK;

    @Option(names = "--port", paramLabel = "N", description = "Their port; 0 takes a free one. Default: 8084.")
    private int port = 8084;

    @Option(
            names = "--rest-host",
            paramLabel = "ADDRESS",
            description =
                    "Where Connect's API listens, with no login. Workers must reach each other's. Default: 127.0.0.1.")
    private String restHost = LOOPBACK;

    @Option(names = "--rest-port", paramLabel = "N", description = "Its port; 0 takes a free one. Default: 8083.")
    private int restPort = 8083;

    @Mixin
    private LogOptions log;

    @Override
    public Integer call() {
        Require.between("--tasks", tasks, 1, MAX_TASKS);
        Require.between("--port", port, 0, MAX_PORT);
        Require.between("--rest-port", restPort, 0, MAX_PORT);
        ObjectNode settings = Json.object().put("jdbcUrl", database.url()).put("jdbcUser", database.user());
        String password = database.password();
        Path jar = WorkerProcess.find();
        if (!migrateOnly) {
            settings.set("worker", prepareWorker());
        }
        try (Job job = new Job(this::warn)) {
            WorkerProcess worker = job.own(WorkerProcess.start(jar, log.format(), password, settings));
            while (worker.isAlive()) {
                if (job.isStopping()) {
                    return 0;
                }
                Job.pause();
            }
            if (worker.exitCode() > 2 && !job.isStopping()) {
                throw new RunFailedException("The Connect worker ended with code " + worker.exitCode()
                        + ". If it ran out of memory, give it more, as in EVAC_CONNECT_JAVA_OPTS=-Xmx2g.");
            }
            return worker.exitCode();
        }
    }

    /** Connect itself would retry a wrong address or password for minutes, so all of that is tried here first. */
    private ObjectNode prepareWorker() {
        Namespace namespace = prefix.namespace();
        ClientSettings clients = cluster.settings(this::warn);
        Cluster kafka = clients.requireCluster("evac connect");
        clients.requireRegistry("evac connect").check();
        Needs needs = new Needs(namespace, Namespace.LIVE_PARTITIONS, kafka.replication());
        try (Admin admin = FirstContact.connect(kafka)) {
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            topics.requirePresent(
                    namespace.outputs().stream().map(namespace::nameOf).toList(),
                    "Check --prefix. Start the service or the job first, or run `evac topics --create`.");
            topics.ensure(needs.connectTopics(), clients.premade());
        }
        ObjectNode worker = Json.object()
                .put("prefix", namespace.prefix())
                .put("group", needs.connectGroup())
                .put("tasks", tasks)
                .put("restHost", restHost)
                .put("restPort", restPort)
                .put("host", host)
                .put("port", port);
        kafka.properties().forEach(worker.putObject("kafka")::put);
        clients.registryProperties().forEach(worker.putObject("registry")::put);
        return worker;
    }

    private void warn(String message) {
        Text.note(message, spec.commandLine().getErr());
    }
}
