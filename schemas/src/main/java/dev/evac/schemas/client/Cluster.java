package dev.evac.schemas.client;

import dev.evac.model.fault.BadValueException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How to reach a Kafka cluster.
 *
 * @param properties what every client needs, such as the address and credentials. They may hold secrets.
 */
public record Cluster(Map<String, String> properties) {
    public static final String ADDRESS = "bootstrap.servers";

    /** Streams' own name for it, so that the topic which Streams creates gets it too. */
    public static final String REPLICATION = "replication.factor";

    public Cluster {
        properties = Map.copyOf(properties);
    }

    public static Cluster at(String bootstrapServers) {
        return new Cluster(Map.of(ADDRESS, bootstrapServers));
    }

    public String address() {
        return properties.getOrDefault(ADDRESS, "");
    }

    /** The copies of each topic that evac creates; empty for the cluster's default. */
    public Optional<Short> replication() {
        String copies = properties.getOrDefault(REPLICATION, "-1");
        if (!copies.matches("-1|[1-9][0-9]{0,3}")) {
            throw new BadValueException(REPLICATION, "must be a number of brokers, such as 3.");
        }
        return Optional.of(Short.valueOf(copies)).filter(count -> count > 0);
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
