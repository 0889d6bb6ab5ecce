package dev.evac.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Serves 10,000 stations to Chromium. The checks are in {@code console.cjs}, which prints a line that starts with
 * "do" when it needs something to happen to the service, and waits for an answer.
 */
@Tag("full")
class ConsoleBrowserTest extends GatewayTestBase {
    private static final String ADMIN = "an-admin-in-a-test";
    private static final List<String> STREETS =
            List.of("High Street", "Mill Lane", "Harbour", "Retail Park", "Hospital Car Park");

    private int reports;

    @Test
    void theConsoleWorksWithTenThousandStationsOnADeskAndOnAPhone() throws Exception {
        Path tokens = file("tokens", "admin " + ADMIN + "\nmonitor a-monitor-in-a-test\nquote an-app-in-a-test-01\n");
        fixture.secrets = Secrets.read(tokens, null, null, false);
        serve();
        Path root = Path.of(System.getProperty("evac.root"));
        ProcessBuilder builder = new ProcessBuilder(
                        "node", root.resolve("gateway/src/test/js/console.cjs").toString(), fixture.url)
                .redirectErrorStream(true);
        builder.environment()
                .put("NODE_PATH", root.resolve(".peers/node/node_modules").toString());
        Process node = builder.start();
        CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(node::destroy);
        List<String> printed = new ArrayList<>();
        try (BufferedReader lines = node.inputReader(UTF_8);
                PrintWriter answers = new PrintWriter(node.outputWriter(UTF_8), true)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                printed.add(line);
                if (line.startsWith("do ")) {
                    act(line.substring("do ".length()));
                    answers.println("done");
                }
            }
            assertThat(node.waitFor()).as(String.join("\n", printed)).isZero();
        } finally {
            node.destroy();
        }
        assertThat(printed).endsWith("passed");
    }

    private void act(String what) {
        switch (what) {
            case "take a place" -> report(List.of(start("s9995-1", 1)));
            case "refuse a list" ->
                fixture.gateway.dispatcher().review().noteRefusal("stations.csv line 7: lat is no number.");
            case "stall" -> {
                fixture.holdRows();
                fixture.pass(5 * Times.MINUTE);
            }
            case "stop" -> fixture.close();
            default -> throw new AssertionError(what);
        }
    }

    /** Every hundredth made-up station is full, like a. Those that follow them are nearly full. */
    private void serve() {
        SplittableRandom random = new SplittableRandom(1);
        List<RosterEntry> entries = new ArrayList<>(List.of(
                ConsoleTest.named("shut", "Night Depot", 51, new OpeningHours("UTC", List.of())),
                ConsoleTest.named("odd/#&", "<img src=x> & <b>bold</b>", 51.1, null)));
        List<String> telemetry = new ArrayList<>();
        for (int number = 0; number < 9996; number++) {
            String id = "s" + number;
            RosterEntry like = GatewayFixture.entry(id, 0, new ChargePoint(id + "-1", 4));
            Point position = Point.ofLatLon(random.nextDouble(50, 54), random.nextDouble(-7, -1));
            Station station = new Station(
                    id,
                    STREETS.get(number % STREETS.size()) + " " + number,
                    position,
                    like.station().speedClass(),
                    Capacity.ofPlaces(4),
                    like.station().service(),
                    like.station().terms(),
                    Access.PUBLIC,
                    null);
            entries.add(new RosterEntry(station, like.chargers(), like.timeZone(), null, true, false));
            telemetry.add(heartbeat(id));
            for (int place = 1; place <= (number % 100 < 2 ? 4 - number % 100 : 0); place++) {
                telemetry.add(start(id + "-1", place));
            }
        }
        fixture.start().gateway.dispatcher().review().offer(GatewayFixture.roster(entries.toArray(RosterEntry[]::new)));
        RowCache rows = fixture.gateway.dispatcher().rowCache();
        telemetry.addAll(List.of(heartbeat("shut"), heartbeat("b"), start("A1", 1), start("A2", 1)));
        report(telemetry);
        String quote = GatewayFixture.parse(post("/v1/quotes", "{'lat': 52, 'lon': 0}"))
                .path("id")
                .asText();
        post("/v1/quotes/" + quote + "/accept", "");
        for (int ago = 96; ago > 0; ago--) {
            rows.take(ConsoleRows.window(fixture.now - ago * Times.WINDOW, 1 + Math.cos(ago / 8.0), 1, 0));
        }
        rows.take(ConsoleRows.overdrawn(fixture.now));
        rows.take(ConsoleRows.breach(fixture.now - Times.MINUTE, null));
        rows.take(ConsoleRows.reject(fixture.now - 1000, "unknown_charger", "No charger <b>bold</b> is listed."), null);
        for (int number = 0; number < 500; number++) {
            rows.take(
                    ConsoleRows.reject(fixture.now - number, "bad_time", "Report " + number + " is from 1970."), null);
        }
    }

    private String heartbeat(String station) {
        return "{'id': %d, 'type': 'heartbeat', 'station': '%s'}".formatted(reports++, station);
    }

    private String start(String charger, int connector) {
        return "{'id': %d, 'type': 'session_started', 'session': 's%<d', 'charger': '%s', 'connector': %d}"
                .formatted(reports++, charger, connector);
    }

    private void report(List<String> telemetry) {
        for (int from = 0; from < telemetry.size(); from += 1000) {
            post(
                    "/v1/telemetry",
                    telemetry
                            .subList(from, Math.min(telemetry.size(), from + 1000))
                            .toString());
        }
    }

    private String post(String path, String body) {
        HttpResponse<String> answer = fixture.send("POST", path, body, "Authorization", "Bearer " + ADMIN);
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
        return answer.body();
    }
}
