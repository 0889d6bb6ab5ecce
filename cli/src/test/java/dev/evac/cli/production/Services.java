package dev.evac.cli.production;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;

/** Kafka, a registry and PostgreSQL: containers with {@code -Devac.containers=true}, and local processes otherwise. */
interface Services extends AutoCloseable {
    Map<String, String> PASSWORDS = Map.of(
            "EVAC_JDBC_PASSWORD",
            "owner's $ecret " + UUID.randomUUID(),
            "EVAC_GRAFANA_DB_PASSWORD",
            UUID.randomUUID().toString());

    /** The database and its roles are made by the shipped roles.sql. */
    static Services start(Installation evac) throws Exception {
        Path roles = evac.home.resolve("sink/postgres/roles.sql");
        return Boolean.getBoolean("evac.containers")
                ? new ContainerServices(roles)
                : new LocalServices(evac.work, roles);
    }

    String bootstrapServers();

    String registryUrl();

    String jdbcUrl();

    /** Stops PostgreSQL without warning its clients, and brings it back at the same address. */
    void crashPostgres() throws Exception;

    default Connection owner() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), "evac", PASSWORDS.get("EVAC_JDBC_PASSWORD"));
    }

    default Connection grafana() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), "evac_grafana", PASSWORDS.get("EVAC_GRAFANA_DB_PASSWORD"));
    }
}
