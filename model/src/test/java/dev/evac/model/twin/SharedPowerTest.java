package dev.evac.model.twin;

import static dev.evac.model.network.SpeedClass.AC;
import static dev.evac.model.network.SpeedClass.DC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.engine.Towns;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Sites.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small cases that can be worked out by hand. */
class SharedPowerTest {
    @Test
    void twoDcCarsOnHalfThePowerStayTwiceAsLongAndKeepTheirIdleTime() {
        Visit idlesAnHour = new Visit("a", "", Sites.START, 2 * Times.HOUR, 50, 50, Times.HOUR, 50.0);

        List<Outcome> outcomes = Sites.outcomes(Sites.replay(
                List.of(Sites.station("a", DC, 0, 2, 50, 25, Sites.limited("a", 50))),
                List.of(Visit.steady("a", 0, 1, 50, 50), idlesAnHour)));

        assertThat(outcomes)
                .extracting(SharedPowerTest::hours, Outcome::delaySeconds, Outcome::kwh, Outcome::undeliveredKwh)
                .containsExactly(tuple(2.0, 3600.0, 50.0, 0.0), tuple(3.0, 3600.0, 50.0, 0.0));
    }

    @Test
    void anAcCarLeavesOnTimeWithLessEnergyAndPaysForWhatItGot() {
        GridConnection site = new GridConnection("site", 25.0, 5, null, null);
        List<Station> stations =
                List.of(Sites.station("ac", AC, 0, 2, 22, 12, site), Sites.station("dc", DC, 0, 1, 50, 25, site));

        List<Outcome> outcomes = Sites.outcomes(Sites.replay(
                stations,
                List.of(
                        Visit.steady("ac", 0, 1, 4, 22),
                        Visit.steady("ac", 0, 1, 22, 22),
                        Visit.steady("dc", 0, 1, 48, 50))));

        // Of 20 kW, the first takes the 4 that it can, and the others 8 each. The DC car then has all 20 for 40 kWh.
        assertThat(outcomes)
                .extracting(SharedPowerTest::hours, Outcome::kwh, Outcome::undeliveredKwh, Outcome::paid)
                .containsExactly(tuple(1.0, 4.0, 0.0, 4.0), tuple(1.0, 8.0, 14.0, 8.0), tuple(3.0, 48.0, 0.0, 48.0));
    }

    @Test
    void aBatteryCoversDemandAboveTheLimitUntilItIsEmptyAndRefillsAtALoss() {
        GridConnection site = Sites.limited("a", 40).withBattery(SiteBattery.of(30, 60.0));
        Study study = Sites.replay(
                List.of(Sites.station("a", DC, 0, 1, 100, 25, site)),
                List.of(Visit.steady("a", 0, 0.9, 100, 100), Visit.steady("a", 5, 0.25, 4, 100)));

        List<ConnectionWindow> windows = Towns.only(ConnectionWindow.class, Towns.rows(study, 1));

        // 50 kWh in half an hour, then 40 at the grid's 40 kW. The battery then takes 30 ÷ 0.9 kWh in 50 minutes.
        assertThat(hours(Sites.outcomes(study).get(0))).isEqualTo(1.5);
        assertThat(windows)
                .extracting(window -> Math.rint(window.batteryKw()))
                .containsExactly(60.0, 60.0, 0.0, 0.0, 0.0, 0.0, -40.0, -40.0, -40.0, -13.0, 0.0);
        assertThat(windows)
                .extracting(ConnectionWindow::limitedSeconds)
                .startsWith(0.0, 0.0, 900.0, 900.0, 900.0, 900.0, 0.0);
        assertThat(windows.get(9).batteryKwh()).isCloseTo(30, within(1e-3));
    }

    @Test
    void aCarThatGetsNoPowerLeavesADayLateAndPaysNothing() {
        Outcome outcome = Sites.outcomes(Sites.replay(
                        List.of(Sites.station("a", DC, 0, 1, 50, 25, Sites.limited("a", 0))),
                        List.of(Visit.steady("a", 0, 1, 50, 50))))
                .get(0);

        assertThat(List.of(hours(outcome), outcome.kwh(), outcome.undeliveredKwh(), outcome.paid()))
                .containsExactly(25.0, 0.0, 50.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # recorded kW on a 50 kW charger, the new charger, what cars can take, the stay in hours
            50, 150, 100, 0.5
            50, 150, 50,  1
            50, 80,  100, 0.625
            30, 150, 100, 1
            50, 25,  100, 2
            20, 25,  100, 1
            60, 50,  100, 1
            """)
    void aFasterChargerHelpsOnlyACarThatTheOldOneHeldBack(double kw, double newKw, double carKw, double hours) {
        Study study = Sites.replay(
                        List.of(Sites.station("a", DC, 0, 1, newKw, 25, GridConnection.unlimited("a"))),
                        List.of(Visit.steady("a", 0, 1, kw, 50)))
                .withBehaviour(new Behaviour(0, Retries.NONE, 0, 0, null, Signals.PERFECT, carKw));

        Outcome outcome = Sites.outcomes(study).get(0);

        assertThat(List.of(hours(outcome), outcome.kwh(), outcome.delaySeconds()))
                .containsExactly(hours, kw, 3600 * Math.max(0, hours - 1));
    }

    @Test
    void aLimitOnStaysCutsTheEnergyThatWasStillToCome() {
        Study study = Sites.replay(
                List.of(Sites.station("a", DC, 0, 1, 50, 25, Sites.limited("a", 20))),
                List.of(Visit.steady("a", 0, 1, 50, 50)));

        Outcome outcome = Sites.outcomes(study.withBehaviour(Sites.ONE_TRY.withLongestStayHours(2)))
                .get(0);

        assertThat(List.of(hours(outcome), outcome.kwh(), outcome.undeliveredKwh()))
                .containsExactly(2.0, 40.0, 10.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"steer", "dynamic", "displacement"})
    void aDriverIsNotSentToAFreePlaceWithNoPowerBehindIt(String policy) {
        List<Visit> visits = new ArrayList<>(List.of(Visit.steady("full", 0, 5, 50, 50)));
        IntStream.range(0, 4).forEach(car -> visits.add(Visit.steady("near-ac", 0, 5, 22, 22)));
        visits.add(Visit.steady("full", 1, 1, 50, 50));

        assertThat(lastDriversStation(policy, 500, visits)).isEqualTo("near");
        assertThat(lastDriversStation(policy, 60, visits)).isEqualTo("far");
    }

    private static String lastDriversStation(String policy, double nearKw, List<Visit> visits) {
        GridConnection near = Sites.limited("near", nearKw);
        List<Station> stations = List.of(
                Sites.station("full", DC, 0, 1, 50, 25, GridConnection.unlimited("full")),
                Sites.station("near", DC, 0.5, 4, 50, 25, near),
                Sites.station("near-ac", AC, 0.5, 4, 22, 12, near),
                Sites.station("far", DC, 2, 4, 50, 25, GridConnection.unlimited("far")));
        return Sites.outcomes(Sites.replay(stations, visits).withPolicy(policy).withInformedShare(1))
                .get(visits.size() - 1)
                .station();
    }

    private static double hours(Outcome outcome) {
        return Times.toHours(outcome.leftAt() - outcome.arrivedAt());
    }
}
