package dev.evac.cli.cluster;

import dev.evac.schemas.topic.Namespace;
import dev.evac.streams.ZoneTopology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.resource.ResourceType;

/** What one namespace needs of a cluster. Creating, checking and printing for an administrator all start from here. */
public record Needs(Namespace namespace, int partitions, Optional<Short> replication) {
    /** Rights over every resource of a type whose name starts with the prefix. */
    public record Rights(ResourceType type, String prefix, List<AclOperation> operations) {}

    /** The topics that events and rows go through. */
    public List<NewTopic> dataTopics() {
        return namespace.topics().stream()
                .map(topic -> namespace.describe(topic, partitions))
                .map(topic -> topic(topic.name(), partitions, topic.configs()))
                .toList();
    }

    /** The data topics, and the one that holds the engine's state. */
    public List<NewTopic> engineTopics() {
        NewTopic state = topic(ZoneTopology.changelogOf(namespace), partitions, ZoneTopology.CHANGELOG_CONFIG);
        return Stream.concat(dataTopics().stream(), Stream.of(state)).toList();
    }

    /** Where Kafka Connect keeps its own state. One partition each is all that sink connectors use. */
    public List<NewTopic> connectTopics() {
        return Stream.of("configs", "offsets", "status")
                .map(part ->
                        topic(connectGroup() + "-" + part, 1, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact")))
                .toList();
    }

    public List<NewTopic> allTopics() {
        return Stream.concat(engineTopics().stream(), connectTopics().stream()).toList();
    }

    /** The Connect workers' group, with which the names of their topics and consumer groups start. */
    public String connectGroup() {
        return namespace.prefix() + "connect";
    }

    /** Enough to run on premade topics. */
    public List<Rights> rights() {
        String prefix = namespace.prefix();
        return List.of(
                new Rights(
                        ResourceType.TOPIC,
                        prefix,
                        List.of(AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS)),
                new Rights(ResourceType.GROUP, prefix, List.of(AclOperation.READ)),
                new Rights(ResourceType.TRANSACTIONAL_ID, prefix, List.of(AclOperation.WRITE)));
    }

    private NewTopic topic(String name, int count, Map<String, String> config) {
        return new NewTopic(name, Optional.of(count), replication).configs(new TreeMap<>(config));
    }
}
