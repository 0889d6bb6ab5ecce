package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Reject;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OcppServerTest extends RigTest {
    @ParameterizedTest
    @CsvSource({"A1, A1:open:sesame, 101", "A1, A1:wrong, 401", "A2, A1:open:sesame, 401", "A2, A2:, 401", "A1,, 401"})
    void aChargerNeedsItsOwnNameAndPassword(String path, String credentials, int status) throws IOException {
        rig.secrets = Secrets.read(null, file("passwords", "# pilots\nA1:open:sesame\n"), null, false);

        assertThat(Plug.handshake(rig.start(), path, credentials)).isEqualTo(status);
    }

    @Test
    void onlyListedTagsMayCharge() throws IOException {
        rig.secrets = Secrets.read(null, null, file("tags", "ab12\n"), true);
        Plug charger = Plug.v16(rig.start(), "A1");

        assertThat(charger.call("Authorize", "{'idTag': 'AB12'}").toString()).contains("Accepted");
        assertThat(charger.call("Authorize", "{'idTag': 'AB13'}").toString()).contains("Invalid");
    }

    @Test
    void framesAndConnectionsHaveLimits() {
        rig.ocpp = new OcppOptions(null, Duration.ofSeconds(60), false, false, false, 1);
        Plug charger = Plug.v16(rig.start(), "A1");
        charger.call("Heartbeat", "{}");
        assertThat(Plug.handshake(rig, "A2", null)).isEqualTo(503);

        charger.socket
                .sendText("x".repeat(OcppOptions.MOST_FRAME_BYTES + 1), true)
                .exceptionally(failure -> null)
                .join();
        Rig.await(() -> rig.send("GET", "/metrics", "").body().contains("evac_chargers_connected 0"));
    }

    @Test
    void theDisplayFollowsThePriceAndDropsASurchargeThatNothingRenews() {
        rig.ocpp = new OcppOptions(null, Duration.ofSeconds(60), false, true, false, 10);
        Plug charger = new Plug(rig.start(), "A1", "ocpp2.0.1", null);
        charger.call("Heartbeat", "{}");
        assertThat(shown(charger)).contains("0.50 EUR per kWh");

        rig.send("POST", "/v1/telemetry", ApiTest.FILL);
        assertThat(shown(charger)).contains(rig.status("a").price() + "", "endDateTime");

        rig.down = true;
        rig.moveClock(61 * Times.SECOND);
        assertThat(shown(charger)).contains("0.50 EUR");
    }

    @Test
    void reportsOutlastAnOutageAndARestartAndRaiseNoPrice() {
        rig.start();
        rig.down = true;
        Plug first = Plug.v16(rig, "A1");
        Plug second = Plug.v16(rig, "A2");
        int one = first.start(rig.ago(0), 0);
        int other = second.start(rig.ago(0), 0);
        rig.moveClock(Times.MINUTE);
        first.stop(one, rig.ago(0), 1000);
        second.stop(other, rig.ago(0), 2000);
        rig.start();
        rig.moveClock(Times.MINUTE);
        rig.down = false;
        rig.gateway.dispatcher().attach(rig);

        assertThat(rig.all(Outcome.class)).extracting(Outcome::kwh).containsExactly(1.0, 2.0);
        assertThat(rig.all(PriceChange.class)).extracting(PriceChange::price).containsOnly(0.5);
    }

    @Test
    void aBacklogRaisesNoPriceThoughMostOfItsWaitWasInsideTheProducer() {
        rig.down = true;
        rig.start();
        Plug.v16(rig, "A1").start(rig.ago(0), 0);
        Plug.v16(rig, "A2").start(rig.ago(0), 0);
        rig.moveClock(6000);
        rig.spoolWaits = 10_000;
        rig.down = false;

        assertThat(rig.start().status("a").free()).isZero();
        assertThat(rig.all(PriceChange.class)).extracting(PriceChange::price).containsOnly(0.5);
    }

    @Test
    void aFullSpoolAsksTheChargerToSendItsTransactionAgain() {
        rig.spoolBytes = 10;

        assertThat(Plug.v16(rig.start(), "A1")
                        .ask("StartTransaction", "{'connectorId': 1}")
                        .path(2)
                        .asText())
                .isEqualTo("InternalError");
    }

    @Test
    void aStatusThatIsNotKeptIsNotAcknowledged() {
        rig.spoolBytes = 10;

        assertThat(Plug.v16(rig.start(), "A1")
                        .ask("StatusNotification", "{'connectorId': 1, 'status': 'Faulted'}")
                        .path(2)
                        .asText())
                .isEqualTo("InternalError");
    }

    @Test
    void aChargerIsCutOffAfterItsBurstOfFramesAndEarnsAHundredASecond() {
        Plug charger = Plug.v16(rig.start(), "A1");
        IntStream.range(0, 4999).forEach(frame -> charger.send("[3, 'x', {}]"));
        charger.call("Heartbeat", "{}");
        rig.moveClock(1000);
        IntStream.range(0, 100).forEach(frame -> charger.call("Heartbeat", "{}"));

        charger.send("[3, 'x', {}]");

        assertThat(charger.awaitClose()).isEqualTo("1008 Too many frames");
        assertThat(rig.rejects).extracting(Reject::reason).containsExactly("too_many_frames");
    }

    @Test
    void aMeterThatGivesMoreThanAnyVehicleTakesMakesNoBill() {
        Plug older = Plug.v16(rig.start(), "A1");
        older.stop(older.start(rig.ago(0), 0), rig.ago(0), 2_000_001);
        new Plug(rig, "A2", "ocpp2.0.1", null).call("TransactionEvent", """
                {'eventType': 'Started', 'evse': {'id': 1}, 'transactionInfo': {'transactionId': 't'},
                 'meterValue': [{'sampledValue': [{'value': 0}]}]}""");
        new Plug(rig, "A2", "ocpp2.0.1", null).call("TransactionEvent", """
                {'eventType': 'Ended', 'transactionInfo': {'transactionId': 't'},
                 'meterValue': [{'sampledValue': [{'value': 9e9}]}]}""");

        assertThat(rig.all(Outcome.class))
                .extracting(Outcome::kwh, Outcome::paid)
                .containsExactly(tuple(null, 0.0), tuple(null, 0.0));
    }

    @Test
    void aDamagedLineOfTheSpoolIsCounted() throws IOException {
        Files.createDirectories(folder.resolve("spool"));
        file("spool/0000000000000007.jsonl", "{\"received_at\": 17");
        rig.start().pass(0);

        assertThat(rig.rejects).extracting(Reject::reason).containsExactly("spool_damaged");
    }

    private static String shown(Plug charger) {
        JsonNode call = Rig.parse(charger.next());
        charger.send("[3, " + call.path(1) + ", {'status': 'Accepted'}]");
        return call.toString();
    }
}
