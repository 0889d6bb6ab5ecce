package dev.evac.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.pricing.FixedZone.FixedStation;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stations have three places and a load of 2, and driving takes no time. By Erlang's formula one more car then displaces
 * 4/19, 6/19 and 10/19 of a driver with none, one and two there.
 *
 * <p>For a neighbour two miles off, the detour is 1.8. The paper's most reluctant driver goes there to save 1 and 0.08 a
 * mile, so at a price of 5.144.
 */
class DynamicTest {
    private static final Offset<Double> EXACTLY = within(1e-9);
    private static final double TO_MOVE = 5.144;

    private final FixedZone zone = new FixedZone();
    private double margin = 0.2;
    private double stepShare;
    private Preferences preferences = Preferences.PAPER;
    private Tariff tariff = Tariff.INDEX;

    @Test
    void aBusyStationCostsJustEnoughToMoveTheMostReluctantDriverToItsNeighbour() {
        FixedStation busy = add(0, 2);
        FixedStation idle = add(2, 0);

        assertThat(policy().price(busy)).isCloseTo(TO_MOVE, EXACTLY);
        assertThat(policy().price(idle)).isEqualTo(4);
        assertThat(targets()).containsExactly(1);
    }

    @Test
    void theSurchargeIsRoundedUpToAStepSinceLessWouldMoveNobody() {
        stepShare = 0.025;
        FixedStation busy = add(0, 2);
        add(2, 0);

        assertThat(policy().price(busy)).isCloseTo(5.2, EXACTLY);
        assertThat(policy().working(busy).intermediates().get("to_move")).isCloseTo(TO_MOVE, EXACTLY);
        assertThat(policy().working(busy).reason()).contains("displace 0.53 drivers, and one at s1 0.21");
    }

    @Test
    void crowdingAndTheNeighboursOwnPriceEnterTheDriversUtility() {
        FixedStation busy = add(0, 2);
        busy.crowding = 1.25;
        FixedStation idle = add(2, 0);
        idle.crowding = 1.5;
        idle.terms = Terms.at(5);

        assertThat(1.25 * policy().price(busy) - 1).isCloseTo(1.5 * (5 + 0.144), EXACTLY);
    }

    @Test
    void aDriversAmountsAreSharesOfTheBillOrAreSpreadOverATypicalSession() {
        FixedStation busy = add(0, 2);
        busy.terms = Terms.at(0.5);
        add(2, 0).terms = Terms.at(0.5);
        tariff = new Tariff(PriceUnit.KWH, "EUR", 0);

        assertThat(policy().price(busy)).isCloseTo(0.5 + 1.144 / 20, EXACTLY);
        preferences = Preferences.REAL;
        assertThat(policy().price(busy)).isCloseTo(0.5 * TO_MOVE / 4, EXACTLY);
    }

    /** A move saves 6/19 less 0.003 a mile, which is 0.3098. When a tenth look, the margin is 2.5 times as wide. */
    @ParameterizedTest
    @CsvSource({"1, 0.309, true", "1, 0.311, false", "0.25, 0.309, true", "0.1, 0.123, true", "0.1, 0.125, false"})
    void aMoveMustSaveMoreThanTheMargin(double informedShare, double wanted, boolean moves) {
        zone.informedShare = informedShare;
        margin = wanted;
        FixedStation busy = add(0, 2);
        add(2, 0);

        assertThat(policy().price(busy)).isCloseTo(moves ? TO_MOVE : 4, EXACTLY);
        assertThat(targets()).hasSize(moves ? 1 : 0);
    }

    @Test
    void aFullStationSendsDriversToAnyNeighbourThatWillHaveRoom() {
        margin = 1;
        FixedStation full = add(0, 3);
        full.onTheWay = 2;
        FixedStation other = add(2, 2);
        assertThat(policy().price(full)).isCloseTo(TO_MOVE, EXACTLY);

        other.onTheWay = 1;
        assertThat(policy().price(full)).isEqualTo(4);
    }

    @Test
    void anEmptyStationIsNeverSurcharged() {
        FixedStation small = zone.add(0, Capacity.ofPlaces(1), 5, 0);
        zone.add(2, Capacity.ofPlaces(20), 5, 0);
        assertThat(policy().price(small)).isEqualTo(4);

        small.onTheWay = 1;
        assertThat(policy().price(small)).isCloseTo(TO_MOVE, EXACTLY);
    }

    /** The most willing driver moves for 0.75 and 0.05 a mile, so at 4.84. */
    @ParameterizedTest
    @CsvSource({"4.83, 4", "4.85, 5.144"})
    void aCapThatWouldMoveNobodyMeansNoSurcharge(double cap, double wish) {
        FixedStation busy = add(0, 2);
        busy.terms = new Terms(4, cap, 0.5, 0.05);
        add(2, 0);

        assertThat(policy().price(busy)).isCloseTo(wish, EXACTLY);
    }

    @Test
    void theCloserOfTwoEqualNeighboursIsChosenUnlessItIsShut() {
        FixedStation busy = add(0, 2);
        add(-4, 0);
        FixedStation close = add(2, 0);
        assertThat(targets()).containsExactly(2);

        close.open = false;
        assertThat(targets()).containsExactly(1);
        assertThat(policy().price(busy)).isCloseTo(4 + 1 + 0.08 * 3.6, EXACTLY);
    }

    @Test
    void noDriverIsSentToANeighbourThatIsItselfSurcharged() {
        FixedStation full = add(0, 3);
        // At this cap the far station is out of the first one's reach.
        full.terms = new Terms(4, 4.9, 0.5, 0.05);
        FixedStation middle = add(2, 2);
        add(4, 0);

        assertThat(policy().price(full)).isEqualTo(4);
        assertThat(policy().price(middle)).isCloseTo(TO_MOVE, EXACTLY);
        assertThat(targets()).containsExactly(2);
    }

    @Test
    void aDriverWithALongStayDisplacesMoreAtAQuickNeighbour() {
        margin = 0.05;
        FixedStation busy = add(0, 2);
        // Three times the rate and the threshold at a third of the stay is the same load, but 3 × 4/19 is over 10/19.
        FixedStation quick = zone.add(2, Capacity.ofPlaces(3), 3 * 2 / 0.7, 0);
        quick.service = Service.of(3, 3);
        quick.threshold = 3;

        assertThat(policy().price(busy)).isEqualTo(4);
    }

    @Test
    void aStationThatIsOutOfServiceSendsItsDriversOnWithNoSurcharge() {
        FixedStation out = zone.add(0, Capacity.NONE, 1, 0);
        out.open = false;
        add(2, 1);

        assertThat(policy().price(out)).isEqualTo(4);
        assertThat(targets()).containsExactly(1);
    }

    @Test
    void pricesFollowTheZoneWhenItChanges() {
        FixedStation station = add(0, 2);
        FixedStation other = add(2, 0);
        Policy policy = policy();
        assertThat(policy.takesRouted(other)).isTrue();

        station.busy = 1;
        zone.version++;

        assertThat(policy.price(station)).isEqualTo(4);
        assertThat(policy.takesRouted(other)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void followingEachChangeGivesWhatALookAtTheWholeZoneDoes(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        margin = 0.05;
        for (int number = 0; number < 14; number++) {
            // Whole miles make ties, and the cap keeps far stations out of reach.
            FixedStation station = zone.add(random.nextInt(12), Capacity.ofPlaces(random.nextInt(1, 5)), 2, 0);
            station.terms = new Terms(4, 4.95, 0.5, 0.05);
        }
        Policy following = policy();
        Map<Integer, List<Object>> told = new TreeMap<>();
        int revisions = 0;

        for (int step = 0; step < 300; step++) {
            do {
                FixedStation station = zone.stations.get(random.nextInt(zone.size()));
                station.busy = random.nextInt(station.inService().places() + 1);
                station.onTheWay = random.nextInt(4) / 3;
                zone.changes.put(++zone.version, station.number());
            } while (random.nextInt(3) == 0);
            zone.informedShare = step % 50 < 45 ? 1 : 0.2;
            List<Integer> revised = new ArrayList<>();
            following.forEachRevised(zone.size(), revised::add);
            revised.forEach(number -> told.put(number, offer(following, zone.station(number))));
            revisions += revised.size();

            Policy whole = policy();
            assertThat(told.values())
                    .containsExactlyElementsOf(zone.stations.stream()
                            .map(station -> offer(whole, station))
                            .toList());
        }
        assertThat(revisions).isLessThan(300 * zone.size() / 2);
    }

    private static List<Object> offer(Policy policy, StationView station) {
        return List.of(policy.price(station), policy.takesRouted(station));
    }

    /** The outlook takes between 0.85 and 0.7 of a rate, so this one gives a load of 2. */
    private FixedStation add(double mile, int busy) {
        return zone.add(mile, Capacity.ofPlaces(3), 2 / (0.85 - 0.15 * Math.pow(zone.informedShare, 3)), busy);
    }

    private List<Integer> targets() {
        return zone.stations.stream()
                .filter(policy()::takesRouted)
                .map(StationView::number)
                .toList();
    }

    private Policy policy() {
        Pricing pricing = new Pricing("dynamic", Map.of("margin", margin), 0, stepShare);
        return new Dynamic(
                new ZoneSettings(
                        "test", Surface.PLANE, tariff, pricing, preferences, new Travel(1e6, null, null), null),
                zone);
    }
}
