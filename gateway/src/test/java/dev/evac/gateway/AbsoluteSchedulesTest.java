package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.row.PlaceLimit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** A charger that rejects every relative schedule. */
class AbsoluteSchedulesTest extends BothModesTestBase {
    private final List<JsonNode> leases = new CopyOnWriteArrayList<>();

    @Test
    void itsLeaseIsRenewedAfterItHasReconnected() {
        fixture.roster = LoadControlTest.roster(LoadControl.ON, SpeedClass.DC);
        start(Mode.SERVER);
        FakeCharger charger = connect();
        charger.start(fixture.ago(0), 0);
        GatewayFixture.await(() -> !leases.isEmpty() && limit().accepted());
        Long link = limit().link();

        charger.socket.abort();
        connect();
        GatewayFixture.await(() -> !link.equals(limit().link()));
        leases.clear();
        fixture.pass(150_000);

        GatewayFixture.await(() -> !leases.isEmpty());
        assertThat(leases.get(0).findPath("chargingProfileKind").asText()).isEqualTo("Absolute");
    }

    private FakeCharger connect() {
        FakeCharger charger = FakeCharger.v16(fixture, "A1");
        charger.responder = call -> {
            if (call.toString().contains("Relative")) {
                return "{'status': 'Rejected'}";
            }
            if (call.toString().contains("TxProfile")) {
                leases.add(call);
            }
            return "{'status': 'Accepted'}";
        };
        charger.status(1, "Charging", fixture.ago(0));
        return charger;
    }

    private PlaceLimit limit() {
        return fixture.gateway
                .dispatcher()
                .rowCache()
                .power()
                .limits("A1")
                .iterator()
                .next();
    }
}
