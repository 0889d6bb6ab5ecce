package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.session.BillIndex;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionRouteTest extends ApiTestBase {
    private static final String PATH = "/v1/sessions?charger=B+1%2Bx&session=s%2F1";

    @Test
    void aSessionHasItsPriceWhileItRunsAndThenItsHighestRevision() {
        expect(404, "GET", PATH, "");
        report("session_started", "'connector': 1");
        assertThat(summary(PATH)).isEqualTo("running 0.5 EUR null null");

        fixture.pass(Times.HOUR);
        report("session_ended", "'kwh': null");
        assertThat(summary(PATH)).isEqualTo("finished 0.5 EUR null 0.0");
        report("session_ended", "'kwh': 12.5");

        assertThat(summary(PATH)).isEqualTo("finished 0.5 EUR 12.5 6.25");
        JsonNode bill = expect(200, "GET", PATH, "");
        assertThat(bill.path("revision").asInt()).isEqualTo(1);
        assertThat(bill.path("arrived_at").asText()).isEqualTo("2026-03-02T08:16:00.000Z");
        assertThat(bill.path("unit").asText()).isEqualTo("kwh");
        expect(404, "GET", "/v1/sessions?charger=A1&session=s%2F1", "");
    }

    @Test
    void anIdThatIsUsedAgainNamesTheNewestSession() {
        report("session_started", "'connector': 1");
        fixture.pass(Times.HOUR);
        report("session_ended", "'kwh': 10");
        fixture.pass(Times.HOUR);

        report("session_started", "'connector': 1");
        assertThat(summary(PATH)).isEqualTo("running 0.5 EUR null null");
        fixture.pass(Times.HOUR);
        report("session_ended", "'kwh': 4");
        assertThat(summary(PATH)).isEqualTo("finished 0.5 EUR 4.0 2.0");
    }

    @Test
    void aChargersSessionGoesByItsTransactionId() {
        FakeCharger charger = FakeCharger.v16(fixture, "A1");
        int transaction = charger.start(fixture.ago(0), 1000);
        String path = "/v1/sessions?charger=A1&session=" + transaction;
        fixture.pass(Times.MINUTE);
        assertThat(summary(path)).isEqualTo("running 0.5 EUR null null");

        charger.stop(transaction, fixture.ago(0), 4000);
        fixture.pass(0);

        assertThat(summary(path)).isEqualTo("finished 0.5 EUR 3.0 1.5");
        assertThat(expect(200, "GET", path, "").path("total").asDouble()).isEqualTo(1.5);
    }

    @Test
    void itNeedsBothIdsAndTheRightBilling() throws IOException {
        assertThat(expect(400, "GET", "/v1/sessions?charger=A1", "")
                        .path("detail")
                        .asText())
                .contains("no session");
        fixture.gateway.use(Secrets.read(
                file("tokens", "billing billing-token-0001\nquote,monitor,telemetry another-token-0001"),
                null,
                null,
                true));

        expect(403, "GET", PATH, "", "Authorization", "Bearer another-token-0001");
        expect(404, "GET", PATH, "", "Authorization", "Bearer billing-token-0001");
        expect(403, "GET", "/v1/stations", "", "Authorization", "Bearer billing-token-0001");
    }

    @Test
    void aFullIndexForgetsItsOldestHourWhateverTheOrderOfReading() {
        BillIndex index = new BillIndex(3);
        index.add("A1", "corrected", 5 * Times.HOUR, 1);
        index.add("A1", "corrected", Times.HOUR, 2);
        index.add("A1", "new", 6 * Times.HOUR, 3);
        assertThat(index.find("A1", "corrected")).containsExactly(1L, 2L);

        index.add("A1", "new", 6 * Times.HOUR, 4);
        index.add("A1", "old", Times.HOUR, 5);

        assertThat(index.find("A1", "corrected")).containsExactly(1L);
        assertThat(index.find("A1", "new")).containsExactly(4L, 3L);
        assertThat(index.find("A1", "old")).isEmpty();
    }

    private void report(String type, String more) {
        expect(
                202,
                "POST",
                "/v1/telemetry",
                "{'id': '%s', 'type': '%s', 'charger': 'B 1+x', 'session': 's/1', 'time': '%s', %s}"
                        .formatted(fixture.events.size(), type, fixture.ago(0), more));
    }

    private String summary(String path) {
        JsonNode session = expect(200, "GET", path, "");
        return Stream.of("state", "price", "currency", "kwh", "paid")
                .map(field -> session.required(field).asText())
                .collect(Collectors.joining(" "));
    }
}
