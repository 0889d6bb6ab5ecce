package dev.evac.cli.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Evac;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The live service on a data folder, in this JVM. */
final class Running implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<String> warnings = new ArrayList<>();
    private final Job job = new Job(warnings::add);
    private final String url;

    Running(Path stations, Path data) {
        this(stations, data, Clock.systemUTC());
    }

    Running(Path stations, Path data, Clock clock) {
        this(ServiceSettings.open(stations, data, 1000), clock);
    }

    Running(ServiceSettings settings, Clock clock) {
        try {
            url = new LiveService(job, settings, clock, note -> {}).start();
        } catch (RuntimeException e) {
            job.close();
            throw e;
        }
    }

    /** Single quotes in the body stand for double ones. */
    JsonNode call(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        HttpResponse<String> answer =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        try {
            return new ObjectMapper().readTree(answer.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a session's start or end; {@code more} is further fields, each after a comma. */
    void report(String type, String charger, String session, String more) {
        call(
                "POST",
                "/v1/telemetry",
                "{'id': '%3$s', 'type': '%1$s', 'charger': '%2$s', 'session': '%3$s'%4$s}"
                        .formatted(type, charger, session, more));
    }

    void await(String station, Predicate<JsonNode> condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            JsonNode shown = Evac.find(call("GET", "/v1/overview", "").path("stations"), "id", station);
            if (condition.test(shown)) {
                return;
            }
            assertThat(System.nanoTime() - deadline).as("waiting on %s", shown).isNegative();
            Job.pause();
        }
    }

    @Override
    public void close() {
        job.close();
        assertThat(warnings).isEmpty();
    }
}
