package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.row.Outcome;
import dev.evac.model.time.Times;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tariff's idle fee by what chargers say over OCPP, and the tariff as apps get it. */
class TariffsAtChargersTest extends ApiTestBase {
    @BeforeEach
    void giveATariff() {
        ChargingTariff tariff =
                new ChargingTariff("t", "UTC", 0.5, List.of(), null, 0, new IdleFee(1, 1, false, null), null, 0, false);
        RosterEntry plain = GatewayFixture.entry("c", 53, new ChargePoint("C1", 1));
        fixture.roster = GatewayFixture.roster(new RosterEntry(
                plain.station().withTerms(plain.station().terms().withTariff(tariff, null)),
                plain.chargers(),
                plain.timeZone(),
                null,
                true,
                false));
        fixture.start();
    }

    @Test
    void aStatusOfSuspendedEvEndsChargingAndOneOfSuspendedEvseStopsTheFee() {
        FakeCharger charger = FakeCharger.v16(fixture, "C1");
        int transaction = charger.start(fixture.ago(0), 0);
        for (String status : List.of("SuspendedEV", "Charging", "SuspendedEV", "SuspendedEVSE", "SuspendedEV")) {
            charger.status(1, status, fixture.ago(0));
            fixture.pass(2 * Times.MINUTE);
        }
        charger.stop(transaction, fixture.ago(0), 4000);

        assertThat(fixture.all(Outcome.class))
                .extracting(Outcome::idleMinutes, Outcome::total)
                .containsExactly(tuple(3.0, 5.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SuspendedEV", "EVConnected"})
    void theChargingStateOfATransactionEndsCharging(String stopped) {
        FakeCharger charger = new FakeCharger(fixture, "C1", "ocpp2.0.1", null);
        List<String> states = List.of("EVConnected", "Charging", stopped, stopped, "Idle");
        for (int step = 0; step < states.size(); step++) {
            charger.call(
                    "TransactionEvent",
                    "{'eventType': '%s', 'timestamp': '%s', 'evse': {'id': 1}, 'transactionInfo': {'transactionId': 't', 'chargingState': '%s'}, 'meterValue': [{'sampledValue': [{'value': %d}]}]}"
                            .formatted(
                                    step == 0 ? "Started" : step == 4 ? "Ended" : "Updated",
                                    fixture.ago(0),
                                    states.get(step),
                                    step < 2 ? 0 : 4000));
            fixture.pass(2 * Times.MINUTE);
        }

        assertThat(fixture.all(Outcome.class))
                .extracting(Outcome::idleMinutes, Outcome::total)
                .containsExactly(tuple(3.0, 5.0));
    }

    @Test
    void stationsAndOffersHaveTheirTariff() {
        assertThat(expect(200, "GET", "/v1/stations", "").findValues("tariff"))
                .singleElement()
                .isEqualTo(expect(200, "POST", "/v1/quotes", "{'lat': 53, 'lon': 0}")
                        .at("/offers/0/tariff"))
                .returns(1.0, tariff -> tariff.at("/idle_fee/per_minute").asDouble());
    }
}
