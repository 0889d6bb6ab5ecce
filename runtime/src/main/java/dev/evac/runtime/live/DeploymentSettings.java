package dev.evac.runtime.live;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.schemas.topic.Namespace;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which Kafka a copy of the service runs on, and which of the roles it has.
 *
 * @param kafkaPort the embedded broker's, like the embedded registry's; 0 takes a free one
 * @param sync whether the embedded broker forces each write to disk
 * @param keepEventDays null keeps the event log for good
 */
public record DeploymentSettings(
        ClientSettings clients,
        List<Role> roles,
        int kafkaPort,
        int registryPort,
        boolean sync,
        int threads,
        @Nullable Integer keepEventDays) {
    /** Every role, on a broker and registry of its own. */
    public static final DeploymentSettings EMBEDDED =
            new DeploymentSettings(ClientSettings.EMBEDDED, List.of(Role.values()), 0, 0, false, 1, null);

    public DeploymentSettings {
        Require.between("--kafka-port", kafkaPort, 0, 65_535);
        Require.between("--registry-port", registryPort, 0, 65_535);
        Require.between("--threads", threads, 1, Namespace.LIVE_PARTITIONS);
        if (keepEventDays != null) {
            Require.between("--keep-events", keepEventDays, 1, 36_500);
        }
        if (sync && clients.cluster().isPresent()) {
            throw new BadInputException("--sync is for the embedded broker. Drop it, or drop --bootstrap-servers.");
        }
        if (!roles.containsAll(List.of(Role.values()))
                && (clients.cluster().isEmpty() || clients.registry().isEmpty())) {
            throw new BadInputException(
                    "Roles that run apart must share one cluster and one registry. Pass --bootstrap-servers and --schema-registry, or drop --roles.");
        }
    }

    void adjustBroker(Map<String, String> config) {
        // A service that was off for over a week would otherwise take its old telemetry again.
        config.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
        // Kafka deletes whole files, and by default begins a new one only after a week.
        config.put("log.roll.hours", "24");
        // A start reads each compacted topic's open file, and the marker of every transaction that is still kept.
        config.put("offsets.topic.segment.bytes", Integer.toString(Namespace.JOB_SEGMENT_BYTES));
        config.put("transaction.state.log.segment.bytes", Integer.toString(Namespace.JOB_SEGMENT_BYTES));
        config.put("log.cleaner.delete.retention.ms", Long.toString(Times.HOUR));
        if (sync) {
            config.put("log.flush.interval.messages", "1");
        }
    }
}
