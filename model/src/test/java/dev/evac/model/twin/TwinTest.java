package dev.evac.model.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.engine.Towns;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Event;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Small scripted logs, each showing one rule of drivers or stations. */
class TwinTest {
    private static final Behaviour PLAIN = new Behaviour(1, Retries.NONE, 0, 0, null, Signals.PERFECT);

    private final List<Row> rows = new ArrayList<>();
    private final ZoneEngine engine = new ZoneEngine("test", "zone", rows::add);
    private int drivers;

    @Test
    void aCarThatLeavesAsAnotherArrivesMakesRoomForIt() {
        open("flat", PLAIN, station("a", 0));
        request(0, "a", 30);
        request(29, "a", 30);
        request(30, "a", 30);

        assertThat(outcomes()).containsExactly("1 SERVED a", "2 BLOCKED a", "3 SERVED a");
    }

    @Test
    void steerSendsADriverToTheClosestStationThatIsOpenToAllAndHasRoom() {
        Station council = new Station(
                "b",
                "b",
                new Point(1, 0),
                SpeedClass.DC,
                Capacity.ofPlaces(1),
                Service.of(2, 2),
                Terms.at(4),
                Access.RESTRICTED,
                null);
        OpeningHours sundays = new OpeningHours("UTC", List.of(new OpeningHours.Span(6 * 1440, 7 * 1440)));
        Station shut = new Station(
                "c",
                "c",
                new Point(2, 0),
                SpeedClass.DC,
                Capacity.ofPlaces(1),
                Service.of(2, 2),
                Terms.at(4),
                Access.PUBLIC,
                sundays);
        open("steer", PLAIN, station("a", 0), council, shut, station("d", 3), station("e", 4), station("far", 6));
        for (int i = 0; i < 4; i++) {
            request(0, "a", 60);
        }

        assertThat(outcomes()).containsExactly("1 SERVED a", "4 BLOCKED a", "2 SERVED d", "3 SERVED e");
    }

    @Test
    void tiesGoToTheLowestIdByItsNumber() {
        open("steer", PLAIN, station("1", 0), station("10", 2), station("9", -2));
        request(0, "1", 60);
        request(1, "1", 60);

        assertThat(outcomes()).containsExactly("1 SERVED 1", "2 SERVED 9");
    }

    @Test
    void patientDriversAreServedInTurnOrGiveUp() {
        open("flat", new Behaviour(1, Retries.NONE, 10, 0, null, Signals.PERFECT), station("a", 0));
        request(0, "a", 20);
        request(12, "a", 20);
        request(15, "a", 20);

        assertThat(outcomes()).containsExactly("1 SERVED a", "2 SERVED a", "3 BLOCKED a");
        assertThat(Towns.only(Outcome.class, rows))
                .extracting(Outcome::waitSeconds)
                .containsExactly(0.0, 480.0, 600.0);
    }

    @Test
    void aBlockedDriverMayTryTheClosestNeighbour() {
        open(
                "flat",
                new Behaviour(0, new Retries(0, 15, 4, true), 0, 0, null, Signals.PERFECT),
                station("a", 0),
                station("b", 2));
        request(0, "a", 60);
        request(1, "a", 60);

        assertThat(outcomes()).containsExactly("1 SERVED a", "2 BLOCKED a", "2 SERVED b");
    }

    @Test
    void aLateSignalSendsADriverToAStationThatHasFilled() {
        open("steer", new Behaviour(1, Retries.NONE, 0, 0, null, new Signals(5, 0)), station("a", 0), station("b", 2));
        request(0, "a", 60);
        request(4, "a", 60);
        request(5, "a", 60);

        assertThat(outcomes()).containsExactly("1 SERVED a", "2 BLOCKED a", "3 SERVED b");
    }

    @Test
    void aStationOutOfServiceKeepsItsCarsAndTakesNoMore() {
        open("flat", PLAIN, station("a", 0).withCapacity(Capacity.ofPlaces(2)));
        request(0, "a", 60);
        engine.apply(at(10), new Event.InService("a", Capacity.NONE));
        request(20, "a", 60);
        engine.apply(at(30), new Event.InService("a", Capacity.ofPlaces(2)));
        request(30, "a", 60);
        request(31, "a", 60);

        assertThat(outcomes()).containsExactly("1 SERVED a", "2 BLOCKED a", "3 SERVED a", "4 BLOCKED a");
    }

    @Test
    void aCutStayLosesOnlyTheEnergyThatTheChargerCouldNotDeliver() {
        Station slow =
                Station.of("a", new Point(0, 0), Capacity.ofPlaces(2), new Service(1, 1, null, 7.0), Terms.at(4));
        open("flat", new Behaviour(1, Retries.NONE, 0, 0, 2.0, Signals.PERFECT), slow);
        engine.apply(at(0), new Event.Request("1", null, "a", 10 * Times.HOUR, 10.0));
        engine.apply(at(0), new Event.Request("2", null, "a", 10 * Times.HOUR, 30.0));

        assertThat(Towns.only(Outcome.class, rows))
                .extracting(Outcome::kwh, Outcome::leftAt)
                .containsExactly(tuple(10.0, at(120)), tuple(14.0, at(120)));
    }

    @Test
    void myopicRaisesItsPriceAfterABusyWindowAndDropsItAfterAQuietOne() {
        open("myopic", PLAIN, station("a", 0));
        request(1, "a", 5);
        request(60 * 24 * 365, "a", 5);

        double threshold = 2 * 0.05 / 0.95;
        List<PriceChange> changes = Towns.only(PriceChange.class, rows);
        assertThat(changes).extracting(PriceChange::changedAt).containsExactly(at(0), at(15), at(30));
        assertThat(changes.get(1).price()).isCloseTo(4 * (1 + 0.5 * Math.sqrt(-Math.log(threshold / 4))), within(1e-9));
        assertThat(changes.get(2).price()).isEqualTo(4);
        assertThat(Towns.only(StationWindow.class, rows))
                .as("a quiet year writes no window")
                .hasSize(1);
    }

    private void open(String policy, Behaviour behaviour, Station... stations) {
        engine.apply(
                at(0),
                new Event.Settings(new ZoneSettings(
                        "test",
                        Surface.PLANE,
                        Tariff.INDEX,
                        Pricing.PAPER.withPolicy(policy),
                        Preferences.REAL,
                        Travel.REAL,
                        new Simulation(1, behaviour, Times.LATEST))));
        for (Station station : stations) {
            engine.apply(at(0), new Event.Listing(station, station.capacity()));
        }
    }

    private void request(int minute, String station, int stayMinutes) {
        engine.apply(
                at(minute),
                new Event.Request(Integer.toString(++drivers), null, station, stayMinutes * Times.MINUTE, null));
    }

    private List<String> outcomes() {
        engine.apply(at(0), new Event.End(0));
        return Towns.only(Outcome.class, rows).stream()
                .map(outcome -> outcome.driver() + " " + outcome.result() + " " + outcome.station())
                .toList();
    }

    private static Station station(String id, double x) {
        return Station.of(
                id,
                new Point(x, 0),
                Capacity.ofPlaces(1),
                Service.of(2, 2),
                Terms.at(4).withTheta(0.5));
    }

    private static long at(int minute) {
        return Towns.START + minute * Times.MINUTE;
    }
}
