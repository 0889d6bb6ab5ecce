package dev.evac.cli.serve;

import dev.evac.cli.pipeline.FirstContact;
import dev.evac.cli.pipeline.Job;
import dev.evac.cli.pipeline.Servers;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Makes a cluster fit for the live service. */
final class LiveTopics implements AutoCloseable {
    private static final int FIRST_CONTACT_MILLIS = 8000;

    private final Job job;
    private final Cluster cluster;
    private final Admin admin;

    LiveTopics(Job job, Cluster cluster) {
        this.job = job;
        this.cluster = cluster;
        admin = Servers.connect(cluster);
    }

    /** Creates the topics that are missing, and checks the partitions of those that are not. */
    void ensure() {
        Set<String> existing;
        try {
            existing = job.await(admin.listTopics(new ListTopicsOptions().timeoutMs(FIRST_CONTACT_MILLIS))
                    .names());
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    "No Kafka broker answers at " + cluster + " (" + FirstContact.diagnose(cluster, e)
                            + "). Check --bootstrap-servers, and that the brokers are running.",
                    e);
        }
        List<NewTopic> wanted = Topic.LIVE.stream()
                .map(topic -> Namespace.LIVE.describe(topic, Namespace.LIVE_PARTITIONS))
                .toList();
        admin.createTopics(wanted.stream()
                        .filter(topic -> !existing.contains(topic.name()))
                        .toList())
                .values()
                .forEach((name, created) -> {
                    try {
                        job.await(created);
                    } catch (ExecutionException e) {
                        if (!(e.getCause() instanceof TopicExistsException)) {
                            throw refused("create the topic " + name, e);
                        }
                    }
                });
        // Back offices may partition their own topic as they like.
        List<String> fixed = wanted.stream()
                .map(NewTopic::name)
                .filter(name -> existing.contains(name) && !name.equals(Namespace.LIVE.nameOf(Topic.TELEMETRY)))
                .toList();
        for (TopicDescription topic : await(admin.describeTopics(fixed).allTopicNames(), "describe the topics evac.*")
                .values()) {
            if (topic.partitions().size() != Namespace.LIVE_PARTITIONS) {
                throw new RunFailedException("The topic " + topic.name() + " has "
                        + topic.partitions().size() + " partitions, and must have " + Namespace.LIVE_PARTITIONS
                        + " for good. Create it again with that many.");
            }
        }
    }

    /**
     * Aborts what a worker that was killed left open, which would hold back every reader until it timed out. Only for a
     * broker on which no other worker can be running.
     */
    void abortOpenTransactions() {
        ListTransactionsOptions open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        List<String> ids = await(admin.listTransactions(open).all(), "list its transactions").stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(Namespace.LIVE.applicationId()))
                .toList();
        if (!ids.isEmpty()) {
            await(admin.fenceProducers(ids).all(), "abort the last run's transactions");
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private <T> T await(KafkaFuture<T> answer, String what) {
        try {
            return job.await(answer);
        } catch (ExecutionException e) {
            throw refused(what, e);
        }
    }

    private RunFailedException refused(String what, ExecutionException failure) {
        return new RunFailedException(
                "Kafka at " + cluster + " would not " + what + " (" + failure.getCause()
                        + "). Check the brokers, and the right to do that.",
                failure);
    }
}
