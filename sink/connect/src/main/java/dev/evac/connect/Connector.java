package dev.evac.connect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One table's connector: its JSON file, fitted to a namespace, a database and this worker. */
record Connector(String name, String table, Map<String, String> config) {
    static final String GROUP = "consumer.override.group.id";

    private static final List<Topic<?>> QUIET = List.of(Topic.REJECTS, Topic.CORRECTIONS, Topic.BREACHES);
    private static final ObjectMapper JSON = new ObjectMapper();

    static List<Connector> all(Launch launch, Launch.Worker worker, Database.Target target) {
        Namespace namespace = new Namespace(worker.prefix());
        List<Connector> connectors = new ArrayList<>();
        for (Table table : Table.LIVE) {
            if (!namespace.topics().contains(table.topic())) {
                continue;
            }
            String name = worker.group() + "-" + table.topic().name();
            Map<String, String> config = new TreeMap<>(file(table));
            // The worker's own converter takes over. Its settings, with the registry's password, stay in memory.
            config.keySet().removeIf(key -> key.startsWith("value.converter"));
            config.put("name", name);
            config.put("topics", namespace.nameOf(table.topic()));
            config.put(GROUP, name + "-" + target.id());
            // Given a bare name, Debezium takes the first table of that name in any schema.
            config.put("collection.name.format", target.schema() + "." + table.name());
            config.put("connection.url", launch.jdbcUrl());
            config.put("connection.username", launch.jdbcUser());
            if (Launch.password().isEmpty()) {
                config.remove("connection.password");
            }
            if (table.topic().keeps() == Topic.Keeps.HISTORY && !QUIET.contains(table.topic())) {
                config.put("tasks.max", Integer.toString(worker.tasks()));
            }
            connectors.add(new Connector(name, table.name(), config));
        }
        return connectors;
    }

    /** The settings as they are shipped. */
    static Map<String, String> file(Table table) {
        String file = "connectors/" + table.topic().name() + ".json";
        try (InputStream in = Connector.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException(
                        "The table " + table.name() + " has no connector. Add sink/connect/" + file + ".");
            }
            return JSON.convertValue(JSON.readTree(in).path("config"), new TypeReference<Map<String, String>>() {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String topic() {
        return requireNonNull(config.get("topics"));
    }

    String group() {
        return requireNonNull(config.get(GROUP));
    }
}
