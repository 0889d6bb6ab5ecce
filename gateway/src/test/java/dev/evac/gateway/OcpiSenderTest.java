package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class OcpiSenderTest extends OcpiTestBase {
    @Test
    void aFullStationsSurchargeIsPushedThroughAFailureAndCanBePulled() {
        partner.routes.put("/2.2.1", call -> FakeBackOffice.Answer.of("""
                {'endpoints': [{'identifier': 'credentials', 'role': 'SENDER', 'url': '%1$s/credentials'},
                  {'identifier': 'locations', 'role': 'SENDER', 'url': '%1$s/locations'},
                  {'identifier': 'tariffs', 'role': 'RECEIVER', 'url': '%1$s/tariffs'}]}""".formatted(partner.url)));
        start();
        GatewayFixture.await(() -> pull("tariffs").size() == 2);
        JsonNode named = pull("locations/L1/A1/1").path("tariff_ids");
        String normal = "/tariffs/ZZ/EVC/" + named.get(0).asText();
        String surcharged = "/tariffs/ZZ/EVC/" + named.get(1).asText();
        GatewayFixture.await(() -> !partner.callsOf(normal).isEmpty());
        partner.routes.put(surcharged, call -> {
            partner.routes.remove(surcharged);
            return FakeBackOffice.Answer.status(500);
        });

        fixture.send("POST", "/v1/telemetry", ApiTest.FILL);

        GatewayFixture.await(() -> partner.callsOf(surcharged).size() == 3);
        JsonNode pushed =
                GatewayFixture.parse(partner.callsOf(surcharged).get(2).body());
        assertThat(pushed.at("/elements/0/price_components/0/price").asDouble())
                .isEqualTo(fixture.status("a").price())
                .isGreaterThan(0.5);
        assertThat(pushed.path("end_date_time").asText()).isEqualTo("2026-03-02T08:17:00.000Z");
        assertThat(pull("tariffs?offset=1")).containsExactly(pushed);
        assertThat(notes).anyMatch(note -> note.contains("will be tried again") && note.contains("HTTP 500"));
        assertThat(codesOf(call(partner.evacsToken, "GET", "cpo/2.2.1/tariffs?limit=x", "")))
                .endsWith(" 2001");
        assertThat(codesOf(call("stranger", "GET", "cpo/2.2.1/tariffs", ""))).isEqualTo("401 2000");
    }

    private JsonNode pull(String path) {
        return dataOf(call(partner.evacsToken, "GET", "cpo/2.2.1/" + path, ""));
    }
}
