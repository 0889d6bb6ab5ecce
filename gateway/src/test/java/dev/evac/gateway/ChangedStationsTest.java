package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.ChargePoint;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChangedStationsTest extends ApiTestBase {
    private String cursor;

    @Test
    void aRenewalIsNewsOnlyForASurchargeAndSoIsItsRunningOut() {
        assertThat(changes()).containsExactly("a", "b");
        fixture.pass(30_000);
        assertThat(changes()).isEmpty();

        expect(202, "POST", "/v1/telemetry", ApiTest.FILL);
        assertThat(changes()).containsExactly("a");
        assertThat(changes()).isEmpty();
        fixture.pass(30_000);
        assertThat(changes()).containsExactly("a");

        fixture.holdRows();
        fixture.moveClock(61_000);
        JsonNode lapsed = expect(200, "GET", "/v1/stations?since=" + cursor, "").path("stations");
        assertThat(lapsed)
                .map(station -> station.path("id").asText() + " " + station.path("price"))
                .containsExactly("a 0.5");
    }

    @Test
    void aCursorOutlastsItsGatewayAndCoversWhatWasRemovedMeanwhile() {
        fixture.roster = GatewayFixture.roster(GatewayFixture.entry("c", 53, new ChargePoint("C1", 1)));
        fixture.start();
        changes();
        fixture.start();
        assertThat(changes()).isEmpty();

        fixture.roster = GatewayFixture.roster(GatewayFixture.entry("d", 53, new ChargePoint("D1", 1)));
        fixture.start();
        assertThat(changes()).containsExactly("d", "-c");
        assertThat(changes()).isEmpty();
        cursor = null;
        assertThat(changes()).containsExactly("a", "b", "d");
    }

    @Test
    void anAppThatAppliesEachAnswerHasTheWholeListThroughChangesAndRestarts() {
        Random random = new Random(1);
        Map<String, String> held = new TreeMap<>();
        int sent = 0;
        for (int step = 0; step < 60; step++) {
            if (step % 15 == 0) {
                fixture.roster = GatewayFixture.roster(IntStream.range(0, 100)
                        .filter(number -> number == 0 || random.nextInt(20) > 0)
                        .mapToObj(number -> GatewayFixture.entry(
                                "s" + number, 40 + number / 10.0, new ChargePoint("S" + number, 1)))
                        .toArray(RosterEntry[]::new));
                fixture.start();
            }
            fixture.send(
                    "POST",
                    "/v1/telemetry",
                    "{'id': %d, 'type': 'status', 'charger': 'S%d', 'status': '%s'}"
                            .formatted(step, random.nextInt(10), random.nextBoolean() ? "faulted" : "available"));
            JsonNode answer =
                    GatewayFixture.parse(fixture.send("GET", path(), "").body());
            cursor = answer.path("cursor").asText();
            held.putAll(byId(answer));
            answer.path("removed").forEach(id -> held.remove(id.asText()));
            sent += step % 15 == 0 ? 0 : answer.path("stations").size();

            assertThat(held)
                    .isEqualTo(byId(GatewayFixture.parse(
                            fixture.send("GET", "/v1/stations", "").body())));
        }
        assertThat(sent).isBetween(10, 56);
    }

    @Test
    void whatIsNoCursorIsRefused() {
        assertThat(expect(400, "GET", "/v1/stations?since=yesterday", "")
                        .path("detail")
                        .asText())
                .contains("leave since out");
    }

    private static Map<String, String> byId(JsonNode answer) {
        return answer.path("stations")
                .valueStream()
                .collect(Collectors.toMap(
                        station -> station.path("id").asText(),
                        station -> ((ObjectNode) station).without("valid_until").toString()));
    }

    private String path() {
        return "/v1/stations" + (cursor == null ? "" : "?since=" + cursor);
    }

    /** A removed station has a minus. */
    private List<String> changes() {
        JsonNode answer = expect(200, "GET", path(), "");
        cursor = answer.path("cursor").asText();
        return Stream.concat(
                        answer.path("stations")
                                .valueStream()
                                .map(station -> station.path("id").asText()),
                        answer.path("removed").valueStream().map(id -> "-" + id.asText()))
                .toList();
    }
}
