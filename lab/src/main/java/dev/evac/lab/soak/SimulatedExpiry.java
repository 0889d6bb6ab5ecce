package dev.evac.lab.soak;

import static java.util.Objects.requireNonNull;

import dev.evac.model.time.Times;
import dev.evac.runtime.cluster.AdminConnector;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.cluster.TopicAdmin;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.EventRetention;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** Kafka expires records by the machine's clock. This shortens each topic's times to those of simulated days. */
final class SimulatedExpiry implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;
    private final EventRetention events;
    private final @Nullable Integer keepEventDays;
    private final Clock wall;

    /** When each simulated day began, by the machine's clock. */
    private final List<Long> dayStarts = new ArrayList<>();

    SimulatedExpiry(Cluster cluster, @Nullable Integer keepEventDays, Clock wall) {
        this.cluster = cluster;
        this.keepEventDays = keepEventDays;
        this.wall = wall;
        admin = AdminConnector.connect(cluster);
        events = new EventRetention(cluster);
        dayStarts.add(wall.millis());
    }

    void endDay() {
        long now = wall.millis();
        dayStarts.add(now);
        long day = now - startOf(1);
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        for (NewTopic topic : ClusterNeeds.of(Namespace.LIVE, null, cluster).engineTopics()) {
            long kept =
                    Long.parseLong(requireNonNull(topic.configs().get(TopicConfig.RETENTION_MS_CONFIG))) / Times.DAY;
            changes.put(
                    new ConfigResource(ConfigResource.Type.TOPIC, topic.name()),
                    List.of(
                            set(TopicConfig.SEGMENT_MS_CONFIG, day),
                            set(TopicConfig.DELETE_RETENTION_MS_CONFIG, day),
                            set(
                                    TopicConfig.RETENTION_MS_CONFIG,
                                    kept > 0 && kept < dayStarts.size() ? now - startOf((int) kept) : -1)));
        }
        try {
            admin.incrementalAlterConfigs(changes).all().get();
        } catch (ExecutionException e) {
            throw TopicAdmin.refusal(cluster, "change its topics' retention", requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            throw Job.interrupted(e);
        }
        if (keepEventDays != null && keepEventDays < dayStarts.size()) {
            events.deleteBefore(startOf(keepEventDays));
        }
    }

    @Override
    public void close() {
        events.close();
        admin.close(Duration.ZERO);
    }

    private long startOf(int daysAgo) {
        return dayStarts.get(dayStarts.size() - 1 - daysAgo);
    }

    private static AlterConfigOp set(String name, long value) {
        return new AlterConfigOp(new ConfigEntry(name, Long.toString(value)), AlterConfigOp.OpType.SET);
    }
}
