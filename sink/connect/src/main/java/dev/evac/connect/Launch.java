package dev.evac.connect;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the launcher writes, as one line of JSON, to the worker's standard input. It holds Kafka's and the registry's
 * secrets, which is why it is neither an argument nor a file.
 *
 * @param worker null to migrate the database and do no more
 */
record Launch(String jdbcUrl, String jdbcUser, Launch.@Nullable Worker worker) {
    /** The database's password is in the environment, where Connect can look it up without storing it. */
    static final String PASSWORD_VARIABLE = "EVAC_JDBC_PASSWORD";

    /**
     * @param group the workers' group, with which the names of their topics, connectors and consumer groups start
     * @param tasks how many tasks share each busy table's partitions
     */
    record Worker(
            String prefix,
            String group,
            Map<String, String> kafka,
            Map<String, String> registry,
            int tasks,
            String restHost,
            int restPort,
            String host,
            int port) {
        @Override
        public String toString() {
            return group;
        }
    }

    static Optional<String> password() {
        return Optional.ofNullable(System.getenv(PASSWORD_VARIABLE)).filter(password -> !password.isEmpty());
    }
}
