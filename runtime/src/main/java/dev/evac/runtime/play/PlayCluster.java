package dev.evac.runtime.play;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.runtime.cluster.AdminConnector;
import dev.evac.runtime.cluster.TopicAdmin;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** What a play asks of its cluster. */
final class PlayCluster implements AutoCloseable {
    private static final Duration LONGEST_STANDSTILL = Duration.ofMinutes(2);

    private static final Map<TopicPartition, OffsetSpec> EVENTS = IntStream.range(0, Namespace.LIVE_PARTITIONS)
            .boxed()
            .collect(Collectors.toMap(
                    partition -> new TopicPartition(Namespace.LIVE.nameOf(Topic.EVENTS), partition),
                    partition -> OffsetSpec.latest()));

    private final Cluster cluster;
    private final Admin admin;

    PlayCluster(Cluster cluster) {
        this.cluster = cluster;
        admin = AdminConnector.connect(cluster);
    }

    /** Refuses a cluster on which a service has run, or to which a back office writes. */
    void requireUnused() {
        TopicAdmin topics = new TopicAdmin(admin, cluster);
        List<String> there = Topic.LIVE.stream()
                .map(Namespace.LIVE::nameOf)
                .filter(topics.names()::contains)
                .toList();
        topics.firstUsed(there).ifPresent(used -> {
            throw new BadInputException("The topic " + used + " at " + cluster
                    + " has had records, so it may be a live service's, and a play would add to it for good."
                    + " Use a cluster whose topics evac.* are new.");
        });
    }

    /** Returns once the rows of all but {@code most} events are committed. {@code check} throws to give up. */
    void awaitWorkers(long most, Runnable check) {
        long least = Long.MAX_VALUE;
        long movedAt = System.nanoTime();
        for (long waiting = waiting(); waiting > most; waiting = waiting()) {
            check.run();
            if (waiting < least) {
                least = waiting;
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > LONGEST_STANDSTILL.toNanos()) {
                throw new RunFailedException("No worker has taken an event for " + LONGEST_STANDSTILL.toMinutes()
                        + " minutes. Check the brokers, and that a copy with the role streams runs.");
            }
            Job.pause();
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private long waiting() {
        try {
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(
                            Namespace.LIVE.applicationId())
                    .partitionsToOffsetAndMetadata()
                    .get();
            return admin.listOffsets(EVENTS).all().get().entrySet().stream()
                    .mapToLong(end -> {
                        OffsetAndMetadata next = committed.get(end.getKey());
                        return end.getValue().offset() - (next == null ? 0 : next.offset());
                    })
                    .sum();
        } catch (ExecutionException e) {
            throw TopicAdmin.refusal(cluster, "say which events wait", requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            throw Job.interrupted(e);
        }
    }
}
