package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.roster.ControlSettings;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.model.settings.PriceUnit;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.session.SessionReader;
import dev.evac.producers.survey.ServedList;
import dev.evac.runtime.job.Job;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveServiceTest {
    private static final Path STATIONS = Path.of(System.getProperty("evac.root"), "examples/stations.csv");

    @Test
    void thePolicyIsTakenInAnyCase() {
        PriceSettings prices =
                new PriceSettings(null, "Steer", Map.of(), null, null, PriceUnit.KWH, null, null, PilotRequest.USUAL);

        assertThat(prices.read(STATIONS, ControlSettings.USUAL, 0, warning -> {})
                        .settings()
                        .zone()
                        .pricing()
                        .policy())
                .isEqualTo("steer");
    }

    @Test
    void aServiceStartsFromItsHistoryAndStoresASessionAtTheTimesOfTheClockThatItWasGiven(@TempDir Path data)
            throws Exception {
        Instant start = Instant.parse("2019-06-01T12:00:00Z");
        AtomicReference<Instant> now = new AtomicReference<>(start);
        InstantSource source = now::get;

        try (Job job = new Job(warning -> {})) {
            LiveService service = new LiveService(
                    job, ServiceSettings.open(STATIONS, data, 1000), source.withZone(ZoneOffset.UTC), note -> {});
            service.startFrom(
                    SessionReader.read(List.of(STATIONS.resolveSibling("sessions.csv")), ReadOptions.DEFAULTS, null));
            String url = service.start();
            assertThat(service.parts()
                            .dispatcher()
                            .rowCache()
                            .status("market-square-dc")
                            .ratePerHour())
                    .isPositive();
            report(url, "session_started");
            now.set(start.plusSeconds(600));
            report(url, "session_ended");
        }

        assertThat(data.resolve(ServedList.FILE)).content().contains("market-square-dc,MS-01");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:" + data.resolve(DatabaseFiles.LIVE));
                Statement statement = database.createStatement();
                ResultSet outcome = statement.executeQuery("SELECT epoch(arrived_at), epoch(left_at) FROM outcomes")) {
            assertThat(outcome.next()).isTrue();
            assertThat(outcome.getLong(1)).isEqualTo(start.getEpochSecond());
            assertThat(outcome.getLong(2)).isEqualTo(start.getEpochSecond() + 600);
        }
    }

    private static void report(String url, String type) throws Exception {
        String body = """
      {"id": "%1$s", "type": "%1$s", "charger": "MS-01", "session": "one", "kwh": 10}""".formatted(type);
        HttpResponse<String> answer = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(url + "/v1/telemetry"))
                                .POST(HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    }
}
