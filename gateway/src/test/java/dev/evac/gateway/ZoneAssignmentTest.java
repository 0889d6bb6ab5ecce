package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.roster.ZoneAssignment;
import dev.evac.model.network.ChargePoint;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZoneAssignmentTest {
    /** 120 stations along a road, each a little over half a mile from the next, beside the fixture's own two. */
    private final Roster city = GatewayFixture.roster(IntStream.range(0, 120)
            .mapToObj(number ->
                    GatewayFixture.entry("s" + number, 52.02 + 0.008 * number, new ChargePoint("c" + number, 2)))
            .toArray(RosterEntry[]::new));

    @Test
    void aNewServiceHasItsCityInOneZone() {
        assertThat(ZoneAssignment.of(city, Map.of()).values()).hasSize(122).containsOnly("dc-1");
    }

    @Test
    void stationsKeepTheSmallZonesOfAnEarlierReleaseAndANewOneJoinsItsNearest() {
        Map<String, String> earlier = new HashMap<>();
        IntStream.range(0, 119).forEach(number -> earlier.put("s" + number, "dc-" + (1 + number / 40)));

        assertThat(ZoneAssignment.of(city, earlier))
                .containsAllEntriesOf(earlier)
                .containsEntry("s119", "dc-3");
    }
}
