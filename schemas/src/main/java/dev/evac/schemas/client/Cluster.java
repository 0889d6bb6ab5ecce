package dev.evac.schemas.client;

import java.util.HashMap;
import java.util.Map;

/**
 * How to reach a Kafka cluster.
 *
 * @param properties what every client needs, such as the address and credentials. They may hold secrets.
 */
public record Cluster(Map<String, String> properties) {
    private static final String ADDRESS = "bootstrap.servers";

    public Cluster {
        properties = Map.copyOf(properties);
    }

    public static Cluster at(String bootstrapServers) {
        return new Cluster(Map.of(ADDRESS, bootstrapServers));
    }

    public String address() {
        return properties.getOrDefault(ADDRESS, "");
    }

    /** A fresh map to which a client adds its own settings. */
    public Map<String, Object> clientConfig() {
        Map<String, Object> config = new HashMap<>(properties);
        // Brokers would otherwise be asked at every start whether they want the client's metrics.
        config.putIfAbsent("enable.metrics.push", "false");
        return config;
    }

    @Override
    public String toString() {
        return address();
    }
}
