package dev.evac.schemas.topic;

import dev.evac.model.fault.BadValueException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The prefix that one application's topics, subjects and consumer group share. Two applications on one input would
 * double every result, so each job has a namespace of its own.
 */
public record Namespace(String prefix) {
    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
    private static final String LIVE_PREFIX = "evac.";
    private static final Duration LIVE_HISTORY = Duration.ofDays(30);
    private static final Duration LIVE_RECENT = Duration.ofDays(7);
    private static final int LATEST_SEGMENT_BYTES = 2 << 20;
    private static final Duration JOB_RETENTION = Duration.ofDays(7);

    /** Kafka frees space by whole segments, so a job's are small. */
    public static final int JOB_SEGMENT_BYTES = 16 << 20;

    /** Fixed for life: a zone's log and state are in the partition that its key gives under this count. */
    public static final int LIVE_PARTITIONS = 12;

    /** The run to which every live row belongs. */
    public static final String LIVE_RUN = "live";

    public static final Namespace LIVE = new Namespace(LIVE_PREFIX);

    /** A prefix that does not end in a dot gets one. */
    public Namespace {
        if (!PREFIX.matcher(prefix).matches()) {
            throw new BadValueException(
                    "prefix",
                    "must be 1 to 100 letters, digits, dots, dashes or underscores, and start with a letter or digit");
        }
        prefix = prefix.endsWith(".") ? prefix : prefix + ".";
    }

    public boolean isLive() {
        return prefix.startsWith(LIVE_PREFIX);
    }

    public List<Topic<?>> topics() {
        return isLive() ? Topic.LIVE : Topic.ALL;
    }

    /** What the topology writes. */
    public List<Topic<?>> outputs() {
        return isLive() ? Topic.LIVE_OUTPUTS : Topic.OUTPUTS;
    }

    public String nameOf(Topic<?> topic) {
        return prefix + topic.name();
    }

    public String subjectOf(Topic<?> topic) {
        return nameOf(topic) + "-value";
    }

    /** The Streams application's id, which is also its consumer group. */
    public String applicationId() {
        return prefix + "engine";
    }

    /** How the topic is created. Its replication is the cluster's default. */
    public NewTopic describe(Topic<?> topic, int partitions) {
        Map<String, String> config = new TreeMap<>();
        boolean compacted = topic.keeps() == Topic.Keeps.LATEST;
        config.put(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
        if (isLive()) {
            long retention = switch (topic.keeps()) {
                case HISTORY -> LIVE_HISTORY.toMillis();
                case RECENT -> LIVE_RECENT.toMillis();
                case LOG, LATEST -> -1;
            };
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, compacted ? "compact" : "delete");
            config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention));
            if (compacted) {
                // The open segment is never compacted, and a gateway reads all of it when it starts.
                config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(LATEST_SEGMENT_BYTES));
            }
        } else {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, compacted ? "compact,delete" : "delete");
            config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(JOB_RETENTION.toMillis()));
            config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(JOB_SEGMENT_BYTES));
        }
        return new NewTopic(nameOf(topic), Optional.of(partitions), Optional.empty()).configs(config);
    }
}
