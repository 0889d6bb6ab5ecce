package dev.evac.runtime.connect;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.fault.Require;
import dev.evac.model.fault.RunFailedException;
import dev.evac.runtime.cluster.AdminConnector;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.cluster.TopicAdmin;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.log.ConsoleLog;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.sink.query.DatabaseLogin;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;

/** Makes or upgrades the tables in PostgreSQL, and fills them from a namespace's topics through Kafka Connect. */
public final class ConnectService {
    private static final int MOST_TASKS = 64;

    /**
     * What the worker stores, and where it listens.
     *
     * @param tasks the writers of each busy table, over all workers
     * @param status where metrics and probes listen
     * @param rest where Connect's own API listens
     */
    public record Settings(ClientSettings clients, Namespace namespace, int tasks, Address status, Address rest) {
        public Settings {
            Require.between("--tasks", tasks, 1, MOST_TASKS);
        }
    }

    /** Port 0 takes a free one. */
    public record Address(String host, int port) {}

    private final DatabaseLogin login;
    private final Path jar;
    private final ConsoleLog.Format log;

    /** The worker's jar is looked for from that of {@code launcher}, the program's main class. */
    public ConnectService(DatabaseLogin login, Class<?> launcher, ConsoleLog.Format log) {
        this.login = login;
        this.jar = ConnectProcess.findJar(launcher);
        this.log = log;
    }

    /** Only makes or upgrades the tables, and returns the worker's exit code. */
    public int migrate(Consumer<String> notes) {
        return launch(database(), notes);
    }

    /** Stores rows until the process is told to stop, and returns the worker's exit code. */
    public int run(Settings settings, Consumer<String> notes) {
        return launch(database().set("worker", prepareWorker(settings)), notes);
    }

    private ObjectNode database() {
        return JsonNodeFactory.instance.objectNode().put("jdbcUrl", login.url()).put("jdbcUser", login.user());
    }

    private int launch(ObjectNode settings, Consumer<String> notes) {
        try (Job job = new Job(notes)) {
            ConnectProcess worker = job.own(ConnectProcess.start(jar, log, login.password(), settings));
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
    private static ObjectNode prepareWorker(Settings settings) {
        Namespace namespace = settings.namespace();
        ClientSettings clients = settings.clients();
        Cluster kafka = clients.requireCluster("evac connect");
        clients.requireRegistry("evac connect").check();
        ClusterNeeds needs = ClusterNeeds.of(namespace, null, kafka);
        try (Admin admin = AdminConnector.connect(kafka)) {
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            needs.ensureOutputs(topics, clients.premade());
            topics.ensure(needs.connectTopics(), clients.premade());
        }
        ObjectNode worker = JsonNodeFactory.instance
                .objectNode()
                .put("prefix", namespace.prefix())
                .put("group", needs.connectGroup())
                .put("tasks", settings.tasks())
                .put("restHost", settings.rest().host())
                .put("restPort", settings.rest().port())
                .put("host", settings.status().host())
                .put("port", settings.status().port());
        kafka.properties().forEach(worker.putObject("kafka")::put);
        clients.registryProperties().forEach(worker.putObject("registry")::put);
        return worker;
    }
}
