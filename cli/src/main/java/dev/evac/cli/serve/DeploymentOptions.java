package dev.evac.cli.serve;

import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.live.DeploymentSettings;
import dev.evac.runtime.live.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which Kafka the service runs on, and which of its roles this copy has. */
final class DeploymentOptions {
    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--roles",
            paramLabel = "ROLE",
            split = ",",
            description = "Any of gateway, streams and sink, on your own cluster and registry. Default: all.")
    private List<Role> roles = List.of(Role.values());

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The embedded broker's port on 127.0.0.1. Default: a free one.")
    private int kafkaPort;

    @Option(
            names = "--registry-port",
            paramLabel = "N",
            description = "The embedded registry's port on 127.0.0.1. Default: a free one.")
    private int registryPort;

    @Option(
            names = "--sync",
            description = "Have the embedded broker force each write to disk, against power cuts. Quotes take longer.")
    private boolean sync;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that run zones. Default: 1.")
    private int threads = 1;

    DeploymentSettings settings(ClientSettings clients, @Nullable Integer keepEventDays) {
        return new DeploymentSettings(clients, roles, kafkaPort, registryPort, sync, threads, keepEventDays);
    }
}
