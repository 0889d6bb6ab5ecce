package dev.evac.cli.serve;

import dev.evac.cli.cluster.ClientSettings;
import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.schemas.topic.Namespace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the service keeps its data, and which of its roles this copy has. */
final class ClusterFlags {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the embedded broker, DuckDB, the spool and the log. Default: evac-data.")
    @Nullable
    Path data;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    /** Embedded servers until the command says otherwise, so that no benchmark or demo follows the environment. */
    ClientSettings clients = ClientSettings.at(null, null);

    @Option(
            names = "--roles",
            paramLabel = "ROLE",
            split = ",",
            description = "Any of gateway, streams and sink, on your own cluster and registry. Default: all.")
    List<Role> roles = List.of(Role.values());

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The embedded broker's port on 127.0.0.1. Default: a free one.")
    int kafkaPort;

    @Option(
            names = "--registry-port",
            paramLabel = "N",
            description = "The embedded registry's port on 127.0.0.1. Default: a free one.")
    int registryPort;

    @Option(
            names = "--sync",
            description = "Have the embedded broker force each write to disk, against power cuts. Quotes take longer.")
    boolean sync;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that run zones. Default: 1.")
    int threads = 1;

    void check() {
        Require.between("--kafka-port", kafkaPort, 0, 65_535);
        Require.between("--registry-port", registryPort, 0, 65_535);
        Require.between("--threads", threads, 1, Namespace.LIVE_PARTITIONS);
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
        if (sync) {
            config.put("log.flush.interval.messages", "1");
        }
    }
}
