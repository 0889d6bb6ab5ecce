package dev.evac.connect;

import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.connect.cli.ConnectDistributed;
import org.apache.kafka.connect.runtime.Connect;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running worker, with its connectors' supervisors and what it says about itself. */
final class SinkService {
    private static final Logger LOG = LoggerFactory.getLogger(SinkService.class);
    private static final Duration WHILE_MENDING = Duration.ofMillis(500);
    private static final Duration WHILE_WELL = Duration.ofSeconds(3);

    private final Launch.Worker worker;
    private final Database database;
    private final List<Connector> connectors;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private volatile List<String> problems = List.of("The worker is starting.");

    SinkService(Launch.Worker worker, Database database, List<Connector> connectors) {
        this.worker = worker;
        this.database = database;
        this.connectors = connectors;
    }

    /** Runs until {@code stop} opens, and then lets the tasks commit and leave their groups. */
    void run(CountDownLatch stop) throws InterruptedException {
        new JvmMemoryMetrics().bindTo(meters);
        Gauge.builder("evac.connect.ready", () -> problems.isEmpty() ? 1 : 0)
                .description("1 while Kafka and PostgreSQL answer and every connector runs")
                .register(meters);
        try (StatusServer status = new StatusServer(worker.host(), worker.port(), meters::scrape, () -> problems);
                Backlog backlog = new Backlog(new Cluster(worker.kafka()))) {
            Connect<?> connect = start();
            try {
                LOG.info(
                        "Metrics and probes are on port {} of {}, and Connect's API is at {}",
                        status.port(),
                        worker.host(),
                        connect.rest().advertisedUrl());
                ConnectApi api = new ConnectApi(connect.rest().advertisedUrl());
                List<Supervisor> supervisors = connectors.stream()
                        .map(connector -> new Supervisor(connector, api))
                        .toList();
                supervisors.forEach(supervisor -> publish(supervisor, backlog));
                do {
                    if (connect.herderTask().isDone() && stop.getCount() > 0) {
                        throw new RunFailedException("The Connect worker stopped. The lines above say why.");
                    }
                    look(supervisors, backlog);
                } while (!stop.await(
                        (problems.isEmpty() ? WHILE_WELL : WHILE_MENDING).toMillis(), TimeUnit.MILLISECONDS));
            } finally {
                problems = List.of("The worker is stopping.");
                connect.stop();
            }
        }
    }

    private Connect<?> start() {
        try {
            return new ConnectDistributed().startConnect(WorkerProperties.of(worker));
        } catch (KafkaException e) {
            throw new RunFailedException(
                    "The Connect worker did not start (" + e.getMessage()
                            + (e.getCause() == null ? "" : ": " + e.getCause().getMessage())
                            + "). Check the client properties, and that --rest-port " + worker.restPort() + " is free.",
                    e);
        }
    }

    private void look(List<Supervisor> supervisors, Backlog backlog) throws InterruptedException {
        List<String> found = new ArrayList<>();
        if (!database.answers()) {
            found.add("PostgreSQL does not answer.");
        }
        try {
            for (Supervisor supervisor : supervisors) {
                backlog.measure(supervisor.connector());
                supervisor.tend();
                if (!supervisor.isRunning()) {
                    found.add(supervisor.connector().name() + " is not running.");
                }
            }
        } catch (ExecutionException e) {
            found.add("Kafka does not answer (" + e.getCause() + ").");
        }
        if (found.isEmpty() && !problems.isEmpty()) {
            LOG.info("Ready: {} connectors are storing the topics {}*", supervisors.size(), worker.prefix());
        } else if (!found.isEmpty() && problems.isEmpty()) {
            LOG.warn("Not ready: {}", String.join(" ", found));
        }
        problems = List.copyOf(found);
    }

    private void publish(Supervisor supervisor, Backlog backlog) {
        Connector connector = supervisor.connector();

        Gauge.builder("evac.connect.running", () -> supervisor.isRunning() ? 1 : 0)
                .description("1 while the table's connector and all of its tasks run")
                .tag("table", connector.table())
                .register(meters);
        Gauge.builder("evac.connect.lag.records", () -> backlog.lag(connector))
                .description("Committed records and transaction markers that the table has yet to take")
                .tag("table", connector.table())
                .register(meters);
        Gauge.builder("evac.connect.position.records", () -> backlog.stored(connector))
                .description("The sum of the offsets up to which the table is filled")
                .tag("table", connector.table())
                .register(meters);
        FunctionCounter.builder("evac.connect.restarts", supervisor, it -> (double) it.restarts())
                .description("Times that this worker restarted the table's failed tasks")
                .tag("table", connector.table())
                .register(meters);
    }
}
