package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.event.EnergySample;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OcpiSessionsTest extends OcpiTestBase {

    private static final String DRIVER = "'country_code': 'DE', 'party_id': 'CPO', 'cdr_token': {'uid': 'CARD'},"
            + " 'authorization_reference': 'CARD', 'signed_data': {'plain_data': 'CARD'}";

    /** A is the running Session, E the completed one, C its CDR, and U a CDR that names no Session. */
    @Test
    void aSessionIsOneOutcomeInWhateverOrderItIsReported() throws IOException {
        start();
        List<String> orders = List.of("E", "C", "U", "AEC", "ACE", "EAC", "CAE", "AEU", "AUE", "UAE", "EUU", "AAEECC");
        for (int number = 0; number < orders.size(); number++) {
            String id = orders.get(number);
            int start = 500 - 30 * number;
            for (int at = 0; at < id.length(); at++) {
                char step = id.charAt(at);
                String answer = switch (step) {
                    case 'A' -> push("PUT", "sessions/DE/CPO/" + id, session(id, "A1", "ACTIVE", start, 2, start - 5));
                    case 'E' ->
                        push("PUT", "sessions/DE/CPO/" + id, session(id, "A1", "COMPLETED", start, 9, start - 30));
                    // A CDR's clock may differ from its Session's.
                    default -> push("POST", "cdrs", cdr(id, step == 'C', start + 2, 10));
                };
                assertThat(answer).endsWith("1000");
                awaitTold();
            }
        }
        fixture.pass(2 * Times.HOUR);

        assertThat(bills().values()).hasSameSizeAs(orders).noneMatch(Outcome::inferred);
        assertThat(bills().values().stream().filter(bill -> bill.kwh() != 10).map(Outcome::driver))
                .containsExactly("A1/E");
        assertThat(rejected()).isEmpty();
        assertThat(get("sessions/DE/CPO/E").toString()).contains("COMPLETED").doesNotContain("CARD");
        fixture.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("CARD");
            }
        }
    }

    @Test
    void whatWasAcknowledgedOutlastsKafkaAndARestart() {
        start();
        fixture.down = true;
        assertThat(push("PUT", "sessions/DE/CPO/s1", session("s1", "A1", "ACTIVE", 40, 0, 40)))
                .isEqualTo("201 1000");
        String patch = "{'kwh': 7, 'charging_periods': [%s], 'last_updated': '%s'}"
                .formatted(period(40, "ENERGY", 7), ago(20));
        push("PATCH", "sessions/DE/CPO/S1", patch);
        push("PATCH", "sessions/DE/CPO/S1", patch);
        push(
                "PATCH",
                "sessions/DE/CPO/s1",
                "{'status': 'COMPLETED', 'charging_periods': [%s], 'last_updated': '%s'}"
                        .formatted(period(20, "PARKING_TIME", 0.2), ago(8)));
        push("PATCH", "sessions/DE/CPO/s1", "{'kwh': 1, 'last_updated': '" + ago(30) + "'}");
        fixture.close();
        fixture.down = false;
        start();
        awaitTold();

        assertThat(bills().values()).extracting(Outcome::kwh, Outcome::paid).containsExactly(tuple(7.0, 3.5));
        assertThat(get("sessions/DE/CPO/s1").path("charging_periods")).hasSize(2);
        assertThat(lastEnd().chargingEndedAt()).isEqualTo(fixture.now - 20 * Times.MINUTE);
    }

    @Test
    void periodsGiveSamplesEvenInWattHours() {
        start();
        String periods = List.of(
                        period(60, "RESERVATION_TIME", 0.2), period(48, "ENERGY", 4000), period(40, "ENERGY", 6000))
                .toString();
        push("POST", "cdrs", cdr("c1", false, 60, 10).replace("[]", periods));
        awaitTold();

        assertThat(lastEnd().samples()).containsExactly(new EnergySample(fixture.now - 40 * Times.MINUTE, 4));
        assertThat(bills().get("A1/cdr-c1").arrivedAt()).isEqualTo(fixture.now - 48 * Times.MINUTE);
    }

    @Test
    void aSessionWaitsForItsEvse() {
        start();
        push("PUT", "sessions/DE/CPO/s1", session("s1", "C1", "ACTIVE", 0, 0, 0));
        GatewayFixture.await(() -> rejected().contains("unknown_location"));
        push("PUT", L1 + "/C1", evse("C1", "CHARGING", ago(0)));
        fixture.gateway
                .dispatcher()
                .review()
                .offer(GatewayFixture.roster(GatewayFixture.entry("c", 53, new ChargePoint("C1", 1))));
        awaitTold();

        assertThat(fixture.status("c").served()).isOne();
    }

    @Test
    void aLostPushIsMadeGoodByAPullFromWhereTheLastOneBegan() {
        start();
        GatewayFixture.await(() -> Files.exists(folder.resolve("ocpi/cursors/cdrs.json")));
        String history = "date_from=" + ago(30 * 24 * 60);
        String due = "date_from=" + ago(10);
        fixture.close();
        fixture.moveClock(Times.HOUR);
        partner.lists("sessions", session("s1", "A1", "COMPLETED", 50, 9, 20));
        partner.lists("cdrs", cdr("s1", true, 50, 10), cdr("bad", true, 50, -1));
        start();
        GatewayFixture.await(() -> !fixture.all(Correction.class).isEmpty());

        assertThat(bills().values()).extracting(Outcome::kwh).containsExactly(10.0);
        assertThat(partner.callsOf("/cdrs").get(0).url().getQuery()).contains(history);
        assertThat(partner.callsOf("/cdrs").get(1).url().getQuery()).contains(due);
        assertThat(fixture.rejects)
                .singleElement()
                .asString()
                .contains("total_energy")
                .doesNotContain("CARD");
    }

    @Test
    void whatIsNoSessionMakesNoBill() {
        start();
        push("PUT", "sessions/DE/CPO/p", session("p", "#NA", "RESERVATION", 50, 0, 50));
        push("PUT", "sessions/DE/CPO/i", session("i", "A1", "INVALID", 50, 0, 49));
        String url = call(partner.evacsToken, "POST", "emsp/2.2.1/cdrs", cdr("c1", false, 40, 10))
                .headers()
                .firstValue("Location")
                .orElseThrow();
        awaitTold();
        push(
                "POST",
                "cdrs",
                cdr("c1-C", false, 40, 10)
                        .replace("'total_energy'", "'credit': true, 'credit_reference_id': 'cdr-c1', 'total_energy'"));
        push("POST", "cdrs", cdr("c2", false, 40, 8));
        awaitTold();

        assertThat(bills().values()).extracting(Outcome::kwh).containsExactly(10.0);
        assertThat(rejected()).containsExactly("credit_cdr", "conflicting_end");
        assertThat(get(url.substring(url.indexOf("cdrs/"))).path("id").asText()).isEqualTo("cdr-c1");
        assertThat(push("PATCH", "sessions/DE/CPO/none", "{'last_updated': '" + ago(0) + "'}"))
                .isEqualTo("404 2000");
    }

    @Test
    void aNewerSessionCorrectsItsBillAndOneThatTurnsOutInvalidOwesNothing() {
        start();
        push("PUT", "sessions/DE/CPO/a", session("a", "A1", "ACTIVE", 200, 2, 195));
        push("PUT", "sessions/DE/CPO/b", session("b", "A1", "COMPLETED", 100, 9, 70));
        push("PUT", "sessions/DE/CPO/c", session("c", "A1", "COMPLETED", 50, 9, 20));
        awaitTold();
        push("PUT", "sessions/DE/CPO/a", session("a", "A1", "INVALID", 200, 2, 10));
        push("PUT", "sessions/DE/CPO/b", session("b", "A1", "INVALID", 100, 9, 10));
        push("PUT", "sessions/DE/CPO/c", session("c", "A1", "COMPLETED", 50, 8, 10));
        awaitTold();

        assertThat(bills().values())
                .extracting(Outcome::session, Outcome::total)
                .containsExactlyInAnyOrder(tuple("a", 0.0), tuple("b", 0.0), tuple("c", 4.0));
        // It gave no end, so the first word of that holds, and an idle fee does not grow with each update.
        assertThat(bills().get("A1/c").leftAt()).isEqualTo(fixture.now - 20 * Times.MINUTE);
        assertThat(rejected()).isEmpty();
    }

    private void awaitTold() {
        GatewayFixture.await(
                () -> fixture.meters.get("evac.ocpi.waiting").gauge().value() == 0);
    }

    private Event.SessionEnd lastEnd() {
        return fixture.events.stream()
                .map(ZoneEvent::body)
                .filter(Event.SessionEnd.class::isInstance)
                .map(Event.SessionEnd.class::cast)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private Map<String, Outcome> bills() {
        Map<String, Outcome> bills = new HashMap<>();
        fixture.all(Outcome.class)
                .forEach(bill -> assertThat(bills.put(bill.driver(), bill)).isNull());
        fixture.all(Correction.class)
                .forEach(correction -> bills.put(correction.outcome().driver(), correction.outcome()));
        return bills;
    }

    private String session(String id, String evse, String status, int start, double kwh, int updated) {
        return "{%s, 'id': '%s', 'location_id': 'l1', 'evse_uid': '%s', 'status': '%s', 'start_date_time': '%s', 'kwh': %s, 'last_updated': '%s'}"
                .formatted(DRIVER, id, evse, status, ago(start), kwh, ago(updated));
    }

    private String cdr(String id, boolean named, int start, double kwh) {
        return ("{%s, 'id': 'cdr-%s', 'session_id': %s, 'cdr_location': {'id': 'L1', 'evse_uid': 'a1'}, 'start_date_time': '%s',"
                        + " 'end_date_time': '%s', 'charging_periods': [], 'total_energy': %s, 'last_updated': '%s'}")
                .formatted(DRIVER, id, named ? "'" + id + "'" : null, ago(start), ago(start - 30), kwh, ago(0));
    }

    private String period(int start, String type, double volume) {
        return "{'start_date_time': '%s', 'dimensions': [{'type': '%s', 'volume': %s}]}"
                .formatted(ago(start), type, volume);
    }
}
