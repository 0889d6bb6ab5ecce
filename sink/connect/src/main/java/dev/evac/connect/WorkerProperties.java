package dev.evac.connect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.provider.EnvVarConfigProvider;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.connect.storage.StringConverter;

/** The settings of the distributed worker. They are never written anywhere. */
final class WorkerProperties {
    private static final List<String> CLIENTS = List.of("consumer.", "producer.", "admin.");

    private WorkerProperties() {}

    static Map<String, String> of(Launch.Worker worker) {
        Map<String, String> properties = new HashMap<>();
        // How long tables stand still after a worker is killed. By default that is 45 s, and then 5 minutes.
        properties.put("consumer.session.timeout.ms", "10000");
        properties.put("scheduled.rebalance.max.delay.ms", "0");
        properties.put("offset.flush.interval.ms", "2000");
        properties.put("consumer.allow.auto.create.topics", "false");
        properties.put("consumer.fetch.max.bytes", Integer.toString(8 << 20));

        // Connect gives its tasks' clients only what has their prefix.
        worker.kafka().forEach((name, value) -> {
            if (CLIENTS.stream().noneMatch(name::startsWith) && !name.startsWith("config.providers")) {
                CLIENTS.forEach(client -> properties.put(client + name, value));
            }
        });
        properties.putAll(worker.kafka());

        properties.put("group.id", worker.group());
        properties.put("config.storage.topic", worker.group() + "-configs");
        properties.put("offset.storage.topic", worker.group() + "-offsets");
        properties.put("status.storage.topic", worker.group() + "-status");
        properties.put("listeners", "http://" + Utils.formatAddress(worker.restHost(), worker.restPort()));
        properties.put("plugin.discovery", "service_load");
        properties.put("key.converter", StringConverter.class.getName());
        properties.put("value.converter", AvroConverter.class.getName());
        worker.registry().forEach((name, value) -> properties.put("value.converter." + name, value));

        String usersProviders = properties.getOrDefault("config.providers", "");
        if (!Arrays.asList(usersProviders.split("\\s*,\\s*")).contains("env")) {
            properties.put("config.providers", usersProviders.isEmpty() ? "env" : usersProviders + ",env");
            properties.put("config.providers.env.class", EnvVarConfigProvider.class.getName());
            properties.put("config.providers.env.param.allowlist.pattern", Launch.PASSWORD_VARIABLE);
        }
        return properties;
    }
}
