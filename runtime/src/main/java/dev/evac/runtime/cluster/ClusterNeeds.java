package dev.evac.runtime.cluster;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.sink.duckdb.Table;
import dev.evac.streams.ZoneTopology;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.resource.ResourceType;
import org.jspecify.annotations.Nullable;

/** What one namespace needs of a cluster. Creating, checking and printing for an administrator all start from here. */
public record ClusterNeeds(Namespace namespace, int partitions, Optional<Short> replication) {
    /** Of a job's topics, unless the user or the job's size says otherwise. */
    public static final int USUAL_PARTITIONS = 6;

    public static final int MOST_PARTITIONS = 256;

    private static final List<Topic<?>> ADDED =
            List.of(Topic.CONNECTION_WINDOWS, Topic.CORRECTIONS, Topic.BREACHES, Topic.PILOT_BLOCKS);

    /** {@code partitions} is what the user asked for, if anything. */
    public static ClusterNeeds of(Namespace namespace, @Nullable Integer partitions, Cluster cluster) {
        if (namespace.isLive() && partitions != null && partitions != Namespace.LIVE_PARTITIONS) {
            throw new BadInputException("--partitions " + partitions + " cannot be had: live topics have "
                    + Namespace.LIVE_PARTITIONS + " for life. Drop it, or name a job's --prefix.");
        }
        int usual = namespace.isLive() ? Namespace.LIVE_PARTITIONS : USUAL_PARTITIONS;
        int count = partitions == null ? usual : (int) Require.between("--partitions", partitions, 1, MOST_PARTITIONS);
        return new ClusterNeeds(namespace, count, cluster.replication());
    }

    /** Rights over every resource of a type whose name starts with the prefix. */
    public record Rights(ResourceType type, String prefix, List<AclOperation> operations) {}

    /** The topics that events and rows go through, and the one that holds the engine's state. */
    public List<NewTopic> engineTopics() {
        Map<String, String> state = new TreeMap<>(ZoneTopology.CHANGELOG_CONFIG);
        // The open segment is never compacted, and a restart reads all of it.
        state.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(Namespace.JOB_SEGMENT_BYTES));
        return Stream.concat(
                        namespace.topics().stream()
                                .map(topic -> namespace.describe(topic, partitions))
                                .map(topic -> topic(topic.name(), partitions, topic.configs())),
                        Stream.of(topic(ZoneTopology.changelogOf(namespace), partitions, state)))
                .toList();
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

    /** Creates the topics and registers the schemas that are missing. If they are {@code premade}, it only checks. */
    public void ensure(Cluster cluster, RegistryClient registry, boolean premade) {
        registry.check();
        try (Admin admin = AdminConnector.connect(cluster)) {
            TopicAdmin topics = new TopicAdmin(admin, cluster);
            if (premade && topics.names().containsAll(namesOf(engineTopics()))) {
                topics.requirePresent(
                        namesOf(connectTopics()),
                        "The others are there, and only `evac connect --premade` needs these made ahead.");
            }
            topics.ensure(allTopics(), premade);
        }
        if (premade) {
            WireFormat.lookUp(registry, namespace, Duration.ZERO);
        } else {
            WireFormat.register(registry, namespace, Duration.ZERO);
        }
    }

    /**
     * For a reader of the tables' rows, which is upgraded before their writer, and may read a job that an earlier release
     * ran. So the tables' topics that release 0.2.0 lacks are made like the others, and those must be there.
     */
    public void ensureOutputs(TopicAdmin topics, boolean premade) {
        List<Topic<?>> read = Table.LIVE.stream()
                .<Topic<?>>map(Table::topic)
                .filter(namespace.outputs()::contains)
                .toList();
        topics.requirePresent(
                read.stream()
                        .filter(topic -> !ADDED.contains(topic))
                        .map(namespace::nameOf)
                        .toList(),
                "Check --prefix. Start the service or the job first, or run `evac topics --create`.");
        Set<String> there = topics.names();
        int count = topics.partitionsOf(namespace.nameOf(Topic.OUTCOMES));
        topics.ensure(
                read.stream()
                        .map(topic -> namespace.describe(topic, count))
                        .filter(topic -> !there.contains(topic.name()))
                        .map(topic -> topic(topic.name(), count, topic.configs()))
                        .toList(),
                premade);
    }

    private static List<String> namesOf(List<NewTopic> topics) {
        return topics.stream().map(NewTopic::name).toList();
    }

    private NewTopic topic(String name, int count, Map<String, String> config) {
        return new NewTopic(name, Optional.of(count), replication).configs(new TreeMap<>(config));
    }
}
