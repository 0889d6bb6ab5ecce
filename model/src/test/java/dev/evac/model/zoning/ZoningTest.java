package dev.evac.model.zoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.settings.Travel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ZoningTest {
    private static final Zoning ZONING = new Zoning(Travel.REAL, 50);

    @Test
    void stationsOfOneClassWithinTheLongestDetourShareAZone() {
        List<Station> stations = List.of(
                station("a", new Point(0, 0), SpeedClass.DC),
                station("b", new Point(4, 0), SpeedClass.DC),
                station("c", new Point(8, 0), SpeedClass.DC),
                station("d", new Point(14, 0), SpeedClass.DC),
                station("e", new Point(0, 0), SpeedClass.AC),
                station("f", new Point(2, 0), SpeedClass.AC),
                station("g", null, SpeedClass.AC));

        assertThat(members(ZONING.apply(Surface.PLANE, stations, Map.of())))
                .containsExactly("dc-1:abc", "dc-2:d", "ac-1:e", "ac-2:f", "ac-3:g");
    }

    @Test
    void aNamedZoneKeepsItsStationsAndItsName() {
        List<Station> stations = List.of(
                station("a", new Point(0, 0), SpeedClass.DC),
                station("b", new Point(1, 0), SpeedClass.DC),
                station("c", new Point(90, 0), SpeedClass.DC));

        assertThat(members(ZONING.apply(Surface.PLANE, stations, Map.of("a", "dc-1", "c", "dc-1"))))
                .containsExactly("dc-1:ac", "dc-2:b");
    }

    @Test
    void neighboursAcrossTheDateLineShareAZone() {
        List<Station> stations = List.of(
                station("a", Point.ofLatLon(-16.8, 179.99), SpeedClass.DC),
                station("b", Point.ofLatLon(-16.8, -179.99), SpeedClass.DC));

        assertThat(members(ZONING.apply(Surface.GLOBE, stations, Map.of()))).containsExactly("dc-1:ab");
    }

    @Test
    void aDenseCityIsCutToTheBoundWhateverTheOrderOfItsStations() {
        SplittableRandom random = new SplittableRandom(1);
        List<Station> stations = IntStream.range(0, 700)
                .mapToObj(i -> station("s" + i, new Point(random.nextInt(12), random.nextInt(12)), SpeedClass.DC))
                .collect(Collectors.toCollection(ArrayList::new));

        Network network = ZONING.apply(Surface.PLANE, stations, Map.of());
        Collections.reverse(stations);

        assertThat(network.stations()).hasSize(700);
        assertThat(network.zones())
                .allSatisfy(zone -> assertThat(zone.stations()).hasSizeBetween(16, 50));
        assertThat(ZONING.apply(Surface.PLANE, stations, Map.of())).isEqualTo(network);
    }

    @Test
    void theTreeFindsWhatAScanFindsTiesIncluded() {
        SplittableRandom random = new SplittableRandom(2);
        Supplier<Spot> draw = () -> new Spot(random.nextInt(20), random.nextInt(20), random.nextInt(2));
        List<Spot> spots = Stream.generate(draw).limit(300).toList();
        SpotTree tree = new SpotTree(spots);

        for (Spot target : Stream.generate(draw).limit(2000).toList()) {
            assertThat(tree.nearest(target))
                    .isEqualTo(
                            spots.indexOf(Collections.min(spots, Comparator.comparingDouble(target::squareMilesTo))));
        }
    }

    @Test
    void aDegreeOfLatitudeIsSixtyNineMiles() {
        assertThat(Surface.GLOBE.miles(Point.ofLatLon(56, -3), Point.ofLatLon(57, -3)))
                .isCloseTo(69.09, within(0.01));
    }

    private static Station station(String id, Point position, SpeedClass speedClass) {
        return new Station(
                id, id, position, speedClass, Capacity.ofPlaces(1), Service.of(2, 2), Terms.at(1), Access.PUBLIC, null);
    }

    private static List<String> members(Network network) {
        return network.zones().stream()
                .map(zone -> zone.id() + ":"
                        + zone.stations().stream().map(Station::id).collect(Collectors.joining()))
                .toList();
    }
}
