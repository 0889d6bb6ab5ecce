package dev.evac.streams;

import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One running copy of a topology, exactly once. A thread that dies stops it, and {@link #check} then says why. */
public final class Worker implements AutoCloseable {
    /**
     * Where and how it runs.
     *
     * @param commitInterval how long rows wait to become visible. Longer is cheaper. The cluster's properties may
     *     give another.
     * @param stateFolder where Streams keeps its locks
     */
    public record Settings(
            Cluster cluster, Namespace namespace, int threads, Duration commitInterval, Path stateFolder) {}

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(10);

    private final KafkaStreams streams;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Worker(KafkaStreams streams) {
        this.streams = streams;
    }

    public static Worker start(Topology topology, Settings settings) {
        Worker worker = new Worker(new KafkaStreams(topology, new StreamsConfig(config(settings))));
        worker.streams.setUncaughtExceptionHandler(cause -> {
            worker.failure.compareAndSet(null, cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        worker.streams.start();
        return worker;
    }

    /** Whether it has its partitions and is processing them. */
    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** How many events wait in its partitions, as of its last fetch. */
    public double lag() {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .mapToDouble(metric -> metric.metricValue() instanceof Double lag && !lag.isNaN() ? lag : 0)
                .sum();
    }

    /** Throws if a thread has died. */
    public void check() {
        Throwable failed = failure.get();
        if (failed == null) {
            return;
        }
        Throwable root = failed;
        while (!(root instanceof RunFailedException) && root.getCause() != null) {
            root = root.getCause();
        }
        throw new RunFailedException(
                "The Streams worker stopped: " + (root instanceof RunFailedException ? root.getMessage() : root + "."),
                failed);
    }

    /** Leaves the group, so that a successor need not wait for this member to time out. */
    @Override
    public void close() {
        streams.close(CloseOptions.timeout(TIME_TO_STOP)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    static Map<String, Object> config(Settings settings) {
        Map<String, Object> config = settings.cluster().clientConfig();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.namespace().applicationId());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);

        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.threads());
        config.putIfAbsent(
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                settings.commitInterval().toMillis());
        // A thread commits only between polls, so a longer poll would hold back rows that are ready.
        config.putIfAbsent(
                StreamsConfig.POLL_MS_CONFIG,
                Math.min(100, settings.commitInterval().toMillis()));
        config.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateFolder().toString());
        config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 60_000);
        config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 * 1024);
        config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), 64L << 20);
        config.putIfAbsent(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        // A new cluster's coordinators, and a transaction that is just ending, answer "not yet" for some milliseconds.
        config.putIfAbsent(StreamsConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        // How long the zones of a worker that was killed stand still. The default is 45 s.
        config.putIfAbsent(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 15_000);
        // A thread hears of a rebalance only with a heartbeat, and stops only after its last fetch is answered.
        config.putIfAbsent(StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        config.putIfAbsent(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        return config;
    }
}
