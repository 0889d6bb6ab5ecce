package dev.evac.model.zoning;

import static dev.evac.model.network.SpeedClass.AC;
import static dev.evac.model.network.SpeedClass.DC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Zone;
import dev.evac.model.settings.Travel;
import dev.evac.model.twin.Sites;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeZonesTest {
    private static final GridConnection SITE = Sites.limited("site", 100);

    @Test
    void aSitesTwoZonesBecomeOneWhereTheyFit() {
        assertThat(zones(SITE, 50, Map.of())).containsOnly(Map.entry("dc-1", "ac ac-near dc dc-near"));
    }

    @Test
    void otherwiseTheAcStationMovesAlone() {
        assertThat(zones(SITE, 3, Map.of()))
                .containsOnly(Map.entry("dc-1", "ac dc dc-near"), Map.entry("ac-1", "ac-near"));
    }

    @Test
    void aConnectionWithNothingToShareChangesNoZone() {
        assertThat(zones(GridConnection.unlimited("site"), 50, Map.of()))
                .containsOnly(Map.entry("dc-1", "dc dc-near"), Map.entry("ac-1", "ac ac-near"));
    }

    @Test
    void aNamedZoneIsTheHomeAndTwoAreRefused() {
        assertThat(zones(SITE, 50, Map.of("ac", "north"))).containsEntry("north", "ac dc");
        assertThatThrownBy(() -> zones(SITE, 50, Map.of("ac", "north", "dc", "south")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ac and dc share the connection site");
    }

    @Test
    void aFeederBringsDistantSitesIntoOneZone() {
        Feeder feeder = new Feeder("f", 100.0);
        List<Station> stations = IntStream.range(0, 3)
                .mapToObj(i -> Sites.station(
                        "s" + i,
                        DC,
                        100 * i,
                        1,
                        50,
                        25,
                        GridConnection.unlimited("c" + i).withFeeder(feeder)))
                .toList();

        assertThat(new Zoning(Travel.REAL, 1)
                        .apply(Surface.PLANE, stations, Map.of())
                        .zones())
                .hasSize(1);
    }

    private static Map<String, String> zones(GridConnection site, int most, Map<String, String> named) {
        List<Station> stations = List.of(
                Sites.station("ac", AC, 0, 1, 7, 9, site),
                Sites.station("dc", DC, 0, 1, 50, 25, site),
                Sites.station("ac-near", AC, 0.5, 1, 7, 9, GridConnection.unlimited("a")),
                Sites.station("dc-near", DC, 2, 1, 50, 25, GridConnection.unlimited("b")));
        return new Zoning(Travel.REAL, most)
                .apply(Surface.PLANE, stations, named).zones().stream()
                        .collect(Collectors.toMap(
                                Zone::id,
                                zone -> zone.stations().stream()
                                        .map(Station::id)
                                        .collect(Collectors.joining(" "))));
    }
}
