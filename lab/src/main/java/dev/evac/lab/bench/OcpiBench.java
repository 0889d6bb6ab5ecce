package dev.evac.lab.bench;

import dev.evac.gateway.HttpListener;
import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.model.fault.Require;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.progress.Progress;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import io.javalin.Javalin;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The time from the start of a live service until it serves every Location of an OCPI feed, with a fresh price. */
public record OcpiBench(int locations) {

    public static final int TARGET_SECONDS = 60;

    private static final int PAGE = 100;
    private static final int PER_TOWN = 25;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    public OcpiBench {
        Require.between("--locations", locations, 1, 50_000);
    }

    /** In seconds, with the start of the embedded broker. */
    public double run(Clock clock, Progress progress) {
        try (Job job = new Job(progress::note)) {
            Path folder = job.temporaryFolder("evac-bench-");
            OcpiOptions feed = OcpiOptions.usual(serveFeed(job, clock.instant().toString()), null);
            long start = System.nanoTime();
            LiveService service = new LiveService(
                    job, ServiceSettings.open(folder, folder, 1000).withOcpi(feed), clock, note -> {});
            HttpRequest request = HttpRequest.newBuilder(URI.create(service.start() + "/v1/stations"))
                    .build();
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            while (fresh(client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                            .join())
                    < locations) {
                service.check();
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new RunFailedException(
                            "The Locations were not all served after ten minutes. Try fewer --locations.");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
            }
            return (System.nanoTime() - start) / 1e9;
        }
    }

    private static long fresh(HttpResponse<String> stations) {
        return Pattern.compile("\"stale\":false")
                .matcher(stations.body())
                .results()
                .count();
    }

    private URI serveFeed(Job job, String updated) {
        HttpListener listener = new HttpListener(InetAddress.getLoopbackAddress(), 0, null, 100);
        Javalin server = listener.start(
                new QueuedThreadPool(16),
                config -> config.routes.get("/locations", context -> {
                    int offset = Integer.parseInt(Objects.requireNonNullElse(context.queryParam("offset"), "0"));
                    context.header("X-Total-Count", Integer.toString(locations))
                            .header("X-Limit", Integer.toString(PAGE))
                            .result(IntStream.range(offset, Math.min(locations, offset + PAGE))
                                    .mapToObj(number -> location(number, updated))
                                    .collect(Collectors.joining(",", "{\"status_code\": 1000, \"data\": [", "]}")));
                }));
        job.atEnd(server::stop);
        return URI.create(listener.url(server.port()) + "/locations");
    }

    /** Three EVSEs, of which a quarter are in use. Towns are too far apart to share a zone. */
    private static String location(int number, String updated) {
        int town = number / PER_TOWN;
        int row = town / 40;
        List<String> evses = IntStream.range(3 * number, 3 * number + 3)
                .mapToObj(evse ->
                        String.format(Locale.ROOT, """
            {"uid": "E%d", "status": "%s", "last_updated": "%3$s", "connectors": [{"id": "1", "format": "CABLE",
             "standard": "IEC_62196_T2_COMBO", "power_type": "DC", "max_voltage": 500, "max_amperage": 100,
             "last_updated": "%3$s"}]}""", evse, evse % 4 == 0 ? "CHARGING" : "AVAILABLE", updated))
                .toList();
        return String.format(
                Locale.ROOT,
                """
            {"country_code": "DE", "party_id": "EVC", "id": "L%1$d", "publish": true, "name": "Site %1$d",
             "address": "Street %1$d", "city": "Town", "country": "DEU", "time_zone": "Europe/Berlin",
             "coordinates": {"latitude": "%2$.6f", "longitude": "%3$.6f"}, "evses": %4$s, "last_updated": "%5$s"}""",
                number,
                40 + 0.5 * row + 0.005 * (number % PER_TOWN),
                0.5 * (town % 40),
                evses,
                updated);
    }
}
