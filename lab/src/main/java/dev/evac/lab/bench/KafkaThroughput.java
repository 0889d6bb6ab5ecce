package dev.evac.lab.bench;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Run;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.pipeline.JobServers;
import dev.evac.runtime.pipeline.JobTopics;
import dev.evac.schemas.client.EventSender;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.Worker;
import dev.evac.streams.ZoneTopology;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.Topology;

/**
 * Requests a second through the production topology on the embedded broker, with one Streams thread. The events are
 * in their topic beforehand, and the clock runs from the worker's first assignment to its last commit.
 */
final class KafkaThroughput {
    private static final int PARTITIONS = 6;

    private final Job job;
    private final JobServers servers;
    private final Run run;
    private final StatelessBaseline baseline;
    private int trials;

    private KafkaThroughput(Job job, JobServers servers, Run run, StatelessBaseline baseline) {
        this.job = job;
        this.servers = servers;
        this.run = run;
        this.baseline = baseline;
    }

    /** A policy that weighs a station's neighbours is allowed more time. */
    static Measure measure(String policy) {
        return new Measure(
                "kafka",
                Measure.REQUESTS,
                "a stateless exactly-once topology that reads the same records and writes as many of the same size",
                Measure.Target.atLeast(policy.equals(Policies.DYNAMIC) ? 0.65 : 0.75),
                (job, workload) -> prepare(job, workload.run("bench", 1)));
    }

    static Measure.Sides prepare(Job job, Run run) {
        Namespace first = new Namespace("bench");
        JobServers servers = JobServers.start(job, new JobServers.Wanted(ClientSettings.EMBEDDED, first, false, null));
        WireFormat format = WireFormat.register(servers.registry(), first, Duration.ZERO);
        KafkaThroughput trials = new KafkaThroughput(job, servers, run, new StatelessBaseline(run, format, PARTITIONS));
        return new Measure.Sides(
                () -> trials.time(namespace -> ZoneTopology.build(namespace, format, PARTITIONS)),
                () -> trials.time(namespace -> ZoneTopology.around(namespace, trials.baseline::processor)));
    }

    /** Each trial has fresh topics, which are removed after it. */
    private double time(Function<Namespace, Topology> topology) {
        Namespace namespace = new Namespace("bench-" + ++trials);
        try (Job trial = job.inner()) {
            JobTopics topics = new JobTopics(trial, servers, namespace, PARTITIONS);
            WireFormat format = topics.create(true);
            EventSender sender = trial.own(new EventSender(servers.cluster(), namespace, format));
            run.forEachEvent(event -> {
                trial.check();
                sender.send(event);
            });
            sender.flush();
            Worker worker = trial.own(
                    Worker.start(topology.apply(namespace), servers.workerSettings(namespace, 1), trial::warn));
            Waiting.until(trial, worker::check, () -> worker.isRunning() ? 1 : 0, 1);
            long start = System.nanoTime();
            Waiting.until(trial, worker::check, () -> JobTopics.total(topics.committed()), baseline.events());
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            // The first two trials are the warm-up, one of each side.
            if (trials <= 2) {
                requireEveryRow(
                        trial, topics, trial.own(new RowReader(servers.cluster(), namespace, format, PARTITIONS)));
            }
            return (double) baseline.requests() / seconds;
        }
    }

    private void requireEveryRow(Job trial, JobTopics topics, RowReader reader) {
        long read = 0;
        Map<TopicPartition, Long> ends = topics.ends(reader.partitions());
        while (reader.unread(ends) > 0) {
            trial.check();
            read += reader.poll(Duration.ofMillis(100), row -> {}, reject -> {});
        }
        if (read != baseline.rows()) {
            throw new RunFailedException("A side of the benchmark wrote " + read + " rows, not " + baseline.rows()
                    + ", so its speed means nothing.");
        }
    }
}
