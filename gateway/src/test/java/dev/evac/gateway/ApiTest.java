package dev.evac.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.api.Api;
import dev.evac.gateway.link.ListReview;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Event;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest extends ApiTestBase {
    static final String FILL =
            "[{'id': 1, 'type': 'session_started', 'charger': 'A1', 'session': 's'}, {'id': 2, 'type': 'status', 'charger': 'A2', 'status': 'occupied'}]";

    private static final String HERE = "{'lat': 52, 'lon': 0, 'kwh': 20}";

    @Test
    void theDocumentHasExactlyTheRoutesAndTheirRights() {
        List<String> described = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> described.add(method + " "
                        + path + " " + operation.at("/security/0/token/0").asText("null"))));

        Api api = new Api(
                fixture.gateway.dispatcher(),
                fixture.gateway.reader(),
                null,
                fixture.meters,
                fixture.meters::scrape,
                Runnable::run);

        assertThat(api.routes())
                .map(route -> (route.method().name() + " " + route.path() + " " + route.permission())
                        .toLowerCase(Locale.ROOT))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void aDriverIsQuotedRoutedAndReported() {
        expect(202, "POST", "/v1/telemetry", FILL);
        JsonNode quote = expect(200, "POST", "/v1/quotes", HERE);
        String path = "/v1/quotes/" + quote.path("id").asText();
        assertThat(quote.path("recommended").asText()).isEqualTo("b");
        assertThat(quote.at("/offers/0/price").asDouble()).isGreaterThan(0.5);
        assertThat(quote.at("/offers/1/bill").asDouble()).isEqualTo(10);

        expect(400, "POST", path + "/accept", "{'station_id': 'a'}");
        expect(404, "POST", path + "/outcome", "{'result': 'served'}");
        assertThat(expect(200, "POST", path + "/accept", "")
                        .path("locked_until")
                        .asText())
                .isEqualTo("2026-03-02T08:36:00.000Z");
        expect(409, "POST", path + "/accept", "{'station': 'a'}");
        expect(200, "POST", path + "/outcome", "{'result': 'blocked'}");
        expect(409, "POST", path + "/outcome", "{'result': 'served'}");
        assertThat(expect(200, "GET", "/v1/overview", "")
                        .at("/stations/1/blocked")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void theConsoleSaysWhereADriverWasRoutedFromAndRefusesAQueryThatItCannotRead() {
        expect(202, "POST", "/v1/telemetry", FILL);
        String quote = expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        expect(200, "POST", "/v1/quotes/" + quote + "/accept", "");
        fixture.gateway.dispatcher().rowCache().take(ConsoleRows.overdrawn(fixture.now));
        fixture.gateway.dispatcher().rowCache().take(ConsoleRows.breach(fixture.now, null));
        fixture.gateway.dispatcher().reject("http", "bad_time", "It is from 1970.");
        fixture.gateway.dispatcher().review().noteRefusal("Line 2 is wrong.");

        assertThat(expect(200, "GET", "/v1/console", "").path("activity").findValuesAsText("from"))
                .containsExactly("a");
        expect(200, "GET", "/v1/console/map", "");
        expect(200, "GET", "/v1/console/station?id=a", "");
        expect(404, "GET", "/v1/console/station?id=z", "");
        expect(400, "GET", "/v1/console/station", "");
        expect(400, "GET", "/v1/console?page=0", "");
        assertThat(expect(400, "GET", "/v1/console?sort=size", "")
                        .path("detail")
                        .asText())
                .contains("sort must be one of blocked, free");
    }

    @Test
    void theAppMayNameAChargerThatHasLeftTheListDuringItsSession() {
        ListReview review = fixture.gateway.dispatcher().review();
        review.offer(GatewayFixture.roster(GatewayFixture.entry("c", 52.001, new ChargePoint("C1", 1))));
        String path = "/v1/quotes/"
                + expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        expect(200, "POST", path + "/accept", "{'station': 'c'}");
        expect(202, "POST", "/v1/telemetry", "{'id': 1, 'type': 'session_started', 'charger': 'C1', 'session': 's'}");
        review.offer(GatewayFixture.roster());

        expect(400, "POST", path + "/outcome", "{'result': 'served', 'charger': 'A1'}");
        expect(200, "POST", path + "/outcome", "{'result': 'served', 'charger': 'C1'}");
    }

    @Test
    void aQuoteCannotBeAcceptedLate() {
        String id = expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        fixture.pass(121 * Times.SECOND);

        assertThat(expect(404, "POST", "/v1/quotes/" + id + "/accept", "")
                        .path("detail")
                        .asText())
                .contains("new one");
    }

    @Test
    void theLateAnswerToAQuoteThatWasGivenUpCannotBeAccepted() {
        expect(202, "POST", "/v1/telemetry", FILL);
        fixture.down = true;
        String id = expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        fixture.down = false;
        assertThat(fixture.untaken).anyMatch(event -> event.body() instanceof Event.Quote);
        fixture.untaken.forEach(event -> fixture.append(event).join());

        expect(404, "POST", "/v1/quotes/" + id + "/accept", "{'station': 'a'}");
    }

    @Test
    void aStartThatNamesAQuoteWhichIsNotBookedThereIsTakenAndCounted() {
        String id = expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        expect(200, "POST", "/v1/quotes/" + id + "/accept", "{'station': 'b'}");
        String start =
                "{'id': '%1$s%2$s', 'type': 'session_started', 'charger': '%1$s', 'connector': 1, 'session': 's', 'quote': '%2$s'}";

        expect(
                202,
                "POST",
                "/v1/telemetry",
                List.of(start.formatted("A1", "wrong"), start.formatted("A2", id), start.formatted("B 1+x", id))
                        .toString());

        assertThat(fixture.status("a").busy()).isEqualTo(2);
        assertThat(fixture.send("GET", "/metrics", "").body()).contains("evac_unknown_quotes_total 2");
    }

    @Test
    void aStalledPipelineGivesTheNormalPriceMarkedStale() {
        expect(202, "POST", "/v1/telemetry", FILL);
        expect(200, "GET", "/health/ready", "");
        fixture.down = true;
        fixture.moveClock(61 * Times.SECOND);

        assertThat(expect(200, "GET", "/v1/stations", "").at("/stations/0").toString())
                .contains("\"price\":0.5,", "\"stale\":true");
        assertThat(expect(200, "POST", "/v1/quotes", HERE).path("stale").asBoolean())
                .isTrue();
        expect(503, "POST", "/v1/telemetry", FILL);
        expect(503, "GET", "/health/ready", "");
        expect(200, "GET", "/health/live", "");
    }

    @Test
    void oneCallTurnsPricingOffEvenInAZoneThatIsFoundedAfterARestart() {
        expect(202, "POST", "/v1/telemetry", FILL);
        expect(202, "PATCH", "/v1/stations/a", "{'pricing': 'on'}");
        expect(202, "PATCH", "/v1/settings", "{'pricing': 'off'}");
        fixture.start()
                .gateway
                .dispatcher()
                .review()
                .offer(GatewayFixture.roster(
                        GatewayFixture.entry("0", 40, new ChargePoint("far", 1)),
                        GatewayFixture.entry("c", 52.01, new ChargePoint("near", 1))));

        assertThat(fixture.status("a").price()).isEqualTo(0.5);
        assertThat(fixture.status("0").pricing()).isFalse();
        assertThat(fixture.status("c").zone())
                .isEqualTo(fixture.status("a").zone())
                .isNotEqualTo(fixture.status("0").zone());
        assertThat(expect(200, "GET", "/v1/settings", "")
                        .at("/overrides/pricing")
                        .asText())
                .isEqualTo("off");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'id': 9, 'type': 'status', 'charger': 'Z', 'status': 'faulted'} | no charger Z",
                "{'id': 9, 'type': 'session_started', 'station': 'b', 'session': 's'} | more than one place",
                "{'id': 9, 'type': 'heartbeat', 'charger': 'A1', 'time': 'noon'} | time must be",
                "{'id': 9, 'type': 'battery', 'station': 'a', 'kwh': -1} | kwh must be",
                "{'id': 9, 'type': 'session_ended', 'charger': 'A1', 'session': 's', 'kwh': 20000} | not Wh",
                "{'id': 9, 'type': 'session_ended', 'charger': 'A1', 'session': 's', 'kwh': -3} | energy delivered",
                "{'id': 9, 'type': 'heartbeat', 'charger': 'A1', 'time': '1970-01-01T00:00:00Z'} | never set",
                "{'id': 9, 'type': 'heartbeat', 'charger': 'A1', 'time': '2026-03-02T09:16:00Z'} | time zone",
                "{'type': 'heartbeat', 'charger': 'A1'} | id is missing"
            })
    void aBadReportIsNamedAndTheRestOfItsBatchIsTaken(String report, String detail) {
        JsonNode problem = expect(422, "POST", "/v1/telemetry", FILL.replace("]", ", " + report + "]"));

        assertThat(problem.path("detail").asText()).contains("Report 2", detail);
        assertThat(fixture.status("a").busy()).isEqualTo(2);
        assertThat(fixture.rejects).hasSize(1);
    }

    @Test
    void aStationThatGoesOutOfServiceCannotBeLockedAndWithNoneLeftThereIsNoQuote() {
        String quote = expect(200, "POST", "/v1/quotes", HERE).path("id").asText();
        for (String charger : List.of("A1", "A2", "B 1+x")) {
            expect(
                    202,
                    "POST",
                    "/v1/telemetry",
                    "{'id': '%1$s', 'type': 'status', 'charger': '%1$s', 'connector': 0, 'status': 'faulted'}"
                            .formatted(charger));
        }

        assertThat(expect(409, "POST", "/v1/quotes/" + quote + "/accept", "")
                        .path("reason")
                        .asText())
                .isEqualTo("station_unavailable");
        expect(404, "POST", "/v1/quotes", HERE);
    }

    @Test
    void aLargeRemovalTakesEffectOnceItsNumberIsConfirmed() {
        ListReview review = fixture.gateway.dispatcher().review();
        review.offer(GatewayFixture.roster(Stream.of("c", "d", "e")
                .map(id -> GatewayFixture.entry(id, 52.01, new ChargePoint(id + 1, 1)))
                .toArray(RosterEntry[]::new)));
        assertThatThrownBy(() -> review.offer(GatewayFixture.roster())).hasMessageContaining("3 of 5 stations");
        assertThat(fixture.meters.scrape()).contains("evac_list_waiting 1");

        expect(409, "POST", "/v1/station-list/confirm", "{'removed_chargers': 4}");
        expect(200, "POST", "/v1/station-list/confirm", "{'removed_chargers': 3}");
        assertThat(expect(200, "GET", "/v1/stations", "").path("stations")).hasSize(2);
    }

    @Test
    void aRejectNamesItsReportsIdAndNoOtherField() {
        expect(422, "POST", "/v1/telemetry", "{'id': 'e17', 'type': 'swiped', 'card': '04A1B2'}");

        assertThat(fixture.rejects.get(0).toString()).contains("id is e17").doesNotContain("04A1B2");
    }

    @Test
    void badRequestsGetProblems() {
        assertThat(expect(400, "POST", "/v1/quotes", "{'lat': 95, 'lon': 0}").toString())
                .contains("lat must be");
        assertThat(expect(400, "POST", "/v1/telemetry", "[".repeat(99)).toString())
                .contains("nested");
        assertThat(expect(400, "PATCH", "/v1/settings", "{'policy': 'best'}").toString())
                .contains("dynamic");
        expect(404, "POST", "/v1/quotes", "{'lat': 52, 'lon': 0, 'speed_class': 'ac'}");
        assertThat(fixture.send("GET", "/v1/nothing", "").headers().firstValue("Content-Type"))
                .hasValue("application/problem+json");
    }

    /** The gateway closes the connection as it refuses, so each request here ends at the byte that decides. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBodyPastTheLimitIsRefusedWithoutWaitingForItsEnd(boolean lengthStated) throws IOException {
        int length = (1 << 20) + 1;
        String rest = lengthStated
                ? "Content-Length: " + length + "\r\n\r\n"
                : "Transfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(length) + "\r\n" + " ".repeat(length);
        URI url = URI.create(fixture.url);
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            String request = "POST /v1/telemetry HTTP/1.1\r\nHost: " + url.getAuthority() + "\r\n" + rest;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);

            assertThat(answer).startsWith("HTTP/1.1 413").contains("Content-Type: application/problem+json");
            String body = answer.substring(answer.indexOf("\r\n\r\n"));
            assertThat(described(413, "POST", "/v1/telemetry", "application/problem+json", body)
                            .path("reason")
                            .asText())
                    .isEqualTo("too_large");
        }
    }

    @Test
    void tokensHaveSeparateRightsAndARate() throws IOException {
        expect(403, "GET", "/v1/stations", "", "Origin", "https://elsewhere.example");
        fixture.secrets =
                Secrets.read(file("tokens", "quote an-app-in-a-test-01\nadmin an-admin-in-a-test"), null, null, true);
        fixture.requestsPerSecond = 1;
        fixture.start();

        expect(401, "GET", "/v1/stations", "", "Authorization", "Bearer a-guess");
        expect(200, "GET", "/v1/stations", "", "Authorization", "Bearer an-app-in-a-test-01");
        expect(403, "POST", "/v1/telemetry", FILL, "Authorization", "Bearer an-app-in-a-test-01");
        expect(429, "GET", "/v1/stations", "", "Authorization", "Bearer an-app-in-a-test-01");
        expect(202, "POST", "/v1/telemetry", FILL, "Authorization", "Bearer an-admin-in-a-test");
    }
}
