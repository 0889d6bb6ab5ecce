package dev.evac.streams;

import static dev.evac.streams.MeasuredZone.envelope;
import static dev.evac.streams.MeasuredZone.station;
import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.chain.Chain;
import dev.evac.model.chain.Displacement;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Service;
import dev.evac.model.network.Zone;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.state.StationState;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The worst that valid events can ask of a zone. */
class LimitsTest {
    private static final String LONGEST_CHARGER = "充".repeat(Require.MAX_TEXT);

    private final MeasuredZone live = MeasuredZone.live();

    @Test
    void theLongestGapInTheLargestLiveZoneWritesAFewRowsForEachStation() {
        for (int number = 0; number < Zone.MAX_STATIONS; number++) {
            live.send(new Event.Install(station(number, Capacity.ofPlaces(1)), List.of(new ChargePoint("c", 1))));
        }
        for (int number = 0; number < Zone.MAX_STATIONS; number += 20) {
            live.send(new Event.SessionStart(
                    envelope(number, "c", null), 1, "s" + number, "s" + number, null, null, null));
        }
        assertThat(live.refusals).isEmpty();
        live.send(new Event.Install(station(Zone.MAX_STATIONS, Capacity.ofPlaces(1)), List.of()));
        assertThat(live.refusals).containsExactly("too_many_stations");

        live.now = Times.LATEST;
        live.send(new Event.Tick());

        assertThat(live.rows).isBetween(1L * Zone.MAX_STATIONS, 5L * Zone.MAX_STATIONS);
    }

    @ParameterizedTest
    @MethodSource("dev.evac.model.pricing.Policies#names")
    void theLongestStayIsDrainedInAFewRows(String policy) {
        MeasuredZone zone = new MeasuredZone();
        zone.send(new Event.Settings(GrowthTest.settings(policy)));
        zone.send(new Event.Listing(station(0, Capacity.ofPlaces(1)), Capacity.ofPlaces(1)));
        zone.send(new Event.Request("d", null, "0", Event.Request.LONGEST_STAY, null));

        assertThat(zone.send(new Event.End(3))).isTrue();
        assertThat(zone.rows).isBetween(2L, 10L);
        assertThat(zone.save()).isZero();
    }

    @Test
    void aLiveZoneTakesNoMoreBatteriesThanItCanSolveAtAStart() {
        Capacity largest = new Capacity(Capacity.MAX_SLOTS, Capacity.MAX_STORAGE, null);

        long taken = IntStream.range(0, 60)
                .filter(number -> live.send(new Event.Install(station(number, largest), List.of())))
                .count();

        assertThat(taken).isEqualTo(45);
        assertThat(live.refusals).containsExactly("zone_too_large");
        assertThat(live.send(new Event.Install(station(0, largest), List.of()))).isTrue();
        assertThat(live.send(new Event.Install(station(99, Capacity.ofPlaces(2000)), List.of())))
                .isTrue();
    }

    @Test
    void theLongestIdsAndTheMostConnectorsTogetherLeaveAStationsRecordStorable() {
        List<ChargePoint> chargers = Stream.concat(
                        Stream.of(LONGEST_CHARGER), IntStream.range(0, 350).mapToObj(LimitsTest::charger))
                .map(id -> new ChargePoint(id, Capacity.MAX_SLOTS))
                .toList();
        Event.Install install = new Event.Install(station(0, Capacity.ofPlaces(2000)), chargers);
        live.send(install);
        live.send(new Event.SessionStart(envelope(0, LONGEST_CHARGER, null), 1, "first", "first", null, null, null));

        for (int n = 0; n < 1000; n++) {
            String id = "充".repeat(Envelope.MAX_ID - 3) + n;
            live.send(new Event.Accept(id, "0", 0.5, 0, "0", 0));
            live.send(new Event.Arrival(id, true, LONGEST_CHARGER));
            live.send(new Event.SessionEnd(envelope(0, LONGEST_CHARGER, null), id, 1.0, null));
        }
        int connectors = 0;
        while (connectors < 10_000
                && live.send(new Event.Status(
                        envelope(0, charger(connectors / 2000), null), 1 + connectors % 2000, PlaceStatus.OCCUPIED))) {
            connectors++;
        }
        live.save();

        assertThat(live.refusals).containsExactly("station_too_large", "unknown_quote");
        assertThat(connectors).isGreaterThan(2000);
        assertThat(live.largestRecord).isBetween(600_000, 800_000);
        assertThat(live.send(install)).isTrue();
        assertThat(live.send(new Event.SessionEnd(envelope(0, LONGEST_CHARGER, null), "first", 1.0, null)))
                .isTrue();
        live.now += Times.DAY;
        live.send(new Event.Tick());
        assertThat(live.send(new Event.Accept("tomorrow", "0", 0.5, 0, "0", 0))).isTrue();
    }

    @ParameterizedTest
    @MethodSource("dev.evac.model.pricing.Policies#names")
    void aStationThatComesBackAfterWeeksOfRequestsServesAgain(String policy) {
        MeasuredZone zone = new MeasuredZone();
        Capacity capacity = new Capacity(1, 1, null);
        zone.send(new Event.Settings(GrowthTest.settings(policy)));
        zone.send(new Event.Listing(station(0, capacity), capacity));
        zone.send(new Event.Listing(station(1, capacity), capacity));
        for (int driver = 0; driver < 3100; driver++) {
            zone.now += 10 * Times.MINUTE;
            if (driver == 50 || driver == 3000) {
                zone.send(new Event.InService("0", driver == 50 ? Capacity.NONE : capacity));
            }
            zone.send(new Event.Request("d" + driver, null, "0", null, null));
        }

        assertThat(zone.send(new Event.End(0))).isTrue();
        assertThat(zone.refusals).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLiveZoneWithAStationThatWasNeverInServiceIsRestored(boolean savedByTheFirstRelease) {
        live.send(new Event.Install(station(0, Capacity.ofPlaces(1)), List.of()));
        live.save();
        assertThat(live.get(StationState.class, 0)).isNotNull();
        if (savedByTheFirstRelease) {
            live.delete(StationState.class, 0);
        }
        List<Row> rows = new ArrayList<>();

        ZoneEngine.restore("run", "zone", live, rows::add)
                .apply(live.now, new Event.Install(station(0, Capacity.ofPlaces(1)), List.of(new ChargePoint("c", 1))));

        assertThat(rows)
                .last()
                .isInstanceOfSatisfying(
                        StationStatus.class, status -> assertThat(status.free()).isOne());
    }

    @Test
    void aSmallStationKeepsItsTablesAndTheLargestOnlyTwo() {
        assertThat(keepsFirstOfThreeTables(new Capacity(100, 50, null))).isTrue();
        assertThat(keepsFirstOfThreeTables(new Capacity(Capacity.MAX_SLOTS, Capacity.MAX_STORAGE, null)))
                .isFalse();
    }

    private static String charger(int number) {
        return LONGEST_CHARGER.substring(6) + number;
    }

    private static boolean keepsFirstOfThreeTables(Capacity capacity) {
        Chain chain = new Chain(capacity, Service.of(2, 3));
        Displacement first = chain.displacementNear(1);
        chain.displacementNear(Chain.RATE_STEP);
        chain.displacementNear(Chain.RATE_STEP * Chain.RATE_STEP);
        return chain.displacementNear(1).equals(first);
    }
}
