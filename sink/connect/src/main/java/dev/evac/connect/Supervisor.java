package dev.evac.connect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.fault.RunFailedException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Registers one connector and keeps it running. Connect never restarts a task that has failed, as one does when
 * PostgreSQL or the registry is away for long. A restarted task goes back to its committed offsets, and upserts make
 * that harmless. One thread tends it, and any may read its figures.
 */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration TIME_TO_FORGIVE = Duration.ofMinutes(2);
    private static final String CAUSE = "Caused by: ";

    private final Connector connector;
    private final ConnectApi api;
    private final String path;
    private final AtomicLong restarts = new AtomicLong();
    private volatile boolean running;
    private boolean registered;
    private Duration pause = FIRST_PAUSE;
    private long restartedAt = System.nanoTime() - TIME_TO_FORGIVE.toNanos();

    Supervisor(Connector connector, ConnectApi api) {
        this.connector = connector;
        this.api = api;
        path = "/connectors/" + connector.name();
    }

    Connector connector() {
        return connector;
    }

    /** Whether the connector and all of its tasks ran at the last look. */
    boolean isRunning() {
        return running;
    }

    long restarts() {
        return restarts.get();
    }

    /** Looks once, and mends what it can. Whatever does not work now is tried again at the next call. */
    void tend() throws InterruptedException {
        try {
            running = register() && restartFailures();
        } catch (IOException e) {
            running = false;
            LOG.warn("Connect does not answer about {} ({})", connector.name(), e.toString());
        }
    }

    private boolean register() throws IOException, InterruptedException {
        ConnectApi.Answer stored = api.call("GET", path + "/config", null);
        if (stored.isOk() && registered) {
            if (!stored.body().path(Connector.GROUP).asText().equals(connector.group())) {
                throw new RunFailedException("Another evac connect has pointed " + connector.name() + " at "
                        + stored.body().path("connection.url").asText()
                        + ". A prefix fills one database at a time: give every worker the same --jdbc-url.");
            }
            return true;
        }
        if (!stored.isOk() && stored.status() != 404) {
            return false;
        }
        // Putting the same settings again would restart the other workers' tasks.
        registered = connector.config().entrySet().stream()
                        .allMatch(entry -> entry.getValue()
                                .equals(stored.body().path(entry.getKey()).asText()))
                && stored.body().size() == connector.config().size();
        if (!registered) {
            ConnectApi.Answer put = api.call("PUT", path + "/config", connector.config());
            if (!put.isOk() && put.status() != 409) {
                LOG.warn("Connect would not register {} ({})", connector.name(), put.problem());
            }
            registered = put.isOk();
        }
        return false;
    }

    private boolean restartFailures() throws IOException, InterruptedException {
        JsonNode status = api.call("GET", path + "/status", null).body();
        List<JsonNode> parts = new ArrayList<>(List.of(status.path("connector")));
        status.path("tasks").forEach(parts::add);
        Optional<JsonNode> failed =
                parts.stream().filter(part -> is(part, "FAILED")).findFirst();
        Duration since = Duration.ofNanos(System.nanoTime() - restartedAt);
        if (failed.isPresent() && since.compareTo(pause) >= 0) {
            LOG.warn(
                    "Restarting {}, which failed: {}",
                    connector.name(),
                    rootCause(failed.get().path("trace").asText()));
            api.call("POST", path + "/restart?includeTasks=true&onlyFailed=true", null);
            restarts.incrementAndGet();
            restartedAt = System.nanoTime();
            pause = since.compareTo(TIME_TO_FORGIVE) > 0
                    ? FIRST_PAUSE
                    : Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        }
        return parts.size() > 1 && parts.stream().allMatch(part -> is(part, "RUNNING"));
    }

    private static boolean is(JsonNode part, String state) {
        return part.path("state").asText().equals(state);
    }

    private static String rootCause(String trace) {
        int last = trace.lastIndexOf(CAUSE);
        return trace.substring(last < 0 ? 0 : last + CAUSE.length())
                .lines()
                .findFirst()
                .orElse("no cause was given");
    }
}
