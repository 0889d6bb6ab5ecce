package dev.evac.runtime.live;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.link.RepeatingTask;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.time.Times;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;

/**
 * Deletes old events from the live log. Kafka's own retention would also delete those that no worker has taken yet, and
 * their bills with them. This deletes only what is committed, and so is in the zones' state.
 */
public final class EventRetention implements AutoCloseable {
    private static final Duration EVERY = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final Admin admin;

    public EventRetention(Cluster cluster) {
        this.cluster = cluster;
        admin = Admin.create(cluster.clientConfig());
    }

    /** Keeps the log to so many days until the job ends. {@code warnings} hears of each failure. */
    static void start(Job job, Cluster cluster, int days, Clock clock, Consumer<String> warnings) {
        EventRetention retention = new EventRetention(cluster);
        job.own(new RepeatingTask("retention", EVERY, () -> {
            try {
                retention.deleteBefore(clock.millis() - days * Times.DAY);
            } catch (RunFailedException e) {
                if (!job.isStopping()) {
                    warnings.accept(String.valueOf(e.getMessage()));
                }
            }
        }));
        // It closes first, which ends a round that waits for Kafka.
        job.own(retention);
    }

    /** Goes by when events were written to Kafka. A partition with no committed offset keeps all of its events. */
    public void deleteBefore(long time) {
        String topic = Namespace.LIVE.nameOf(Topic.EVENTS);
        try {
            Map<TopicPartition, Long> committed = new HashMap<>();
            admin.listConsumerGroupOffsets(Namespace.LIVE.applicationId())
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .forEach((partition, next) -> {
                        if (partition.topic().equals(topic) && next != null) {
                            committed.put(partition, next.offset());
                        }
                    });
            Map<TopicPartition, RecordsToDelete> old = new HashMap<>();
            admin.listOffsets(committed.keySet().stream()
                            .collect(Collectors.toMap(
                                    partition -> partition, partition -> OffsetSpec.forTimestamp(time))))
                    .all()
                    .get()
                    .forEach((partition, firstKept) -> {
                        long taken = requireNonNull(committed.get(partition));
                        old.put(
                                partition,
                                RecordsToDelete.beforeOffset(
                                        firstKept.offset() < 0 ? taken : Math.min(taken, firstKept.offset())));
                    });
            admin.deleteRecords(old).all().get();
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    "--keep-events: Kafka at " + cluster + " did not delete old events (" + e.getCause()
                            + "). Check the brokers, and the right to Delete on " + topic + ".",
                    e);
        } catch (InterruptedException e) {
            throw Job.interrupted(e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
