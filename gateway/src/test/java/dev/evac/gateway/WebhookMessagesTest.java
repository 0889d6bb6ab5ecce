package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.webhook.WebhookMessage;
import dev.evac.gateway.webhook.WebhookMessages;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WebhookMessagesTest extends ApiTestBase {
    @Test
    void anIdleStationIsToldOnceAndASurchargeIsRenewedBeforeItRunsOut() {
        expect(202, "POST", "/v1/telemetry", ApiTest.FILL);
        IntStream.range(0, 30).forEach(tick -> fixture.pass(10_000));

        assertThat(data("b"))
                .map(JsonNode::toString)
                .containsExactly(
                        "{'station':'b','price':0.5,'normal_price':0.5,'surcharge':0.0,'currency':'EUR','unit':'kwh','valid_until':null,'chargers':['B 1+x']}"
                                .replace('\'', '"'));
        List<Long> ends = data("a").stream()
                .filter(price -> price.path("price").asDouble() > 0.5)
                .map(price -> Instant.parse(price.path("valid_until").asText()).toEpochMilli()
                        - GatewayFixture.START.toEpochMilli())
                .toList();
        assertThat(ends)
                .isEqualTo(LongStream.rangeClosed(0, 15)
                        .mapToObj(renewal -> 60_000 + renewal * 20_000)
                        .toList());
    }

    @Test
    void aBacklogKeepsItsIdsAndItsChangesButNotRenewalsThatHaveRunOut() {
        expect(202, "POST", "/v1/telemetry", ApiTest.FILL);
        IntStream.range(0, 6).forEach(tick -> fixture.pass(10_000));
        expect(202, "POST", "/v1/telemetry", "{'id': 3, 'type': 'session_ended', 'charger': 'A1', 'session': 's'}");
        expect(
                202,
                "POST",
                "/v1/telemetry",
                "{'id': 4, 'type': 'session_ended', 'charger': 'A1', 'session': 's', 'kwh': 2}");
        List<String> ids = messages().stream().map(WebhookMessage::id).toList();

        fixture.moveClock(Times.HOUR);

        assertThat(messages()).map(WebhookMessage::id).isEqualTo(ids).doesNotHaveDuplicates();
        assertThat(messages())
                .filteredOn(message ->
                        message.station().equals("a") && !message.obsolete().getAsBoolean())
                .map(message -> GatewayFixture.parse(message.body()))
                .map(body -> body.path("type").asText() + " "
                        + body.at("/data/valid_until").asText(""))
                .containsExactly(
                        "price.posted ",
                        "price.posted 2026-03-02T08:17:00.000Z",
                        "session.finished ",
                        "price.posted ",
                        "session.corrected ");
        assertThat(data("a")).last().isEqualTo(expect(200, "GET", "/v1/sessions?charger=A1&session=s", ""));
    }

    @Test
    void aLimitIsToldOnceAndNeverAfterItWasReplaced() {
        WebhookMessages messages = new WebhookMessages(fixture.gateway.dispatcher());
        WebhookMessage first = messages.of(limit(1, false), 0).orElseThrow();
        assertThat(messages.of(limit(1, true), 1)).isEmpty();
        assertThat(first.obsolete().getAsBoolean()).isFalse();

        WebhookMessage second = messages.of(limit(2, false), 2).orElseThrow();

        assertThat(first.obsolete().getAsBoolean()).isTrue();
        assertThat(second.obsolete().getAsBoolean()).isFalse();
        assertThat(second.body())
                .contains(
                        "\"limit.set\"",
                        "\"kw\":11.0",
                        "\"valid_until\":\"2026-03-02T08:21:00.000Z\"",
                        "\"fallback_kw\":4.0");
    }

    private PlaceLimit limit(long sequence, boolean accepted) {
        PlaceLimit limit = new PlaceLimit(
                "live",
                "tree",
                "A1",
                1,
                1,
                "a",
                "site",
                sequence,
                fixture.now,
                11.0,
                16.0,
                3,
                fixture.now + 300_000,
                4.0,
                6.0,
                "s",
                accepted,
                null);
        fixture.gateway.dispatcher().rowCache().take(limit);
        return limit;
    }

    private List<WebhookMessage> messages() {
        WebhookMessages messages = new WebhookMessages(fixture.gateway.dispatcher());
        return IntStream.range(0, fixture.rows.size())
                .boxed()
                .flatMap(offset -> messages.of(fixture.rows.get(offset), offset).stream())
                .toList();
    }

    private List<JsonNode> data(String station) {
        return messages().stream()
                .filter(message -> message.station().equals(station))
                .map(message -> GatewayFixture.parse(message.body()).path("data"))
                .toList();
    }
}
