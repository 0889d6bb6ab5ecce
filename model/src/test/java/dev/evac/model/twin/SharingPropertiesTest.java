package dev.evac.model.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.engine.Towns;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Sites.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on random trees and logs. */
class SharingPropertiesTest {
    static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noLimitIsPassedAndEnergyBalances(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Station> stations = Sites.random(random, true);
        List<Visit> visits = Sites.visits(random, stations, 400);
        Study study = Sites.replay(stations, visits)
                .withPolicy("steer")
                .withBehaviour(new Behaviour(0.5, Retries.PAPER, 5, 0, null, Signals.PERFECT));

        List<Row> rows = Towns.rows(study, 1);

        List<ConnectionWindow> windows = Towns.only(ConnectionWindow.class, rows);
        List<Outcome> served = Towns.only(Outcome.class, rows).stream()
                .filter(outcome -> outcome.result() == Result.SERVED)
                .toList();
        for (Outcome outcome : served) {
            assertThat(outcome.kwh() + outcome.undeliveredKwh())
                    .isCloseTo(visits.get(Integer.parseInt(outcome.driver())).kwh(), within(1e-6));
        }
        List<GridConnection> connections = stations.stream()
                .map(station -> station.supply().connection())
                .distinct()
                .toList();
        for (GridConnection connection : connections) {
            List<ConnectionWindow> own = windows.stream()
                    .filter(window -> window.connection().equals(connection.id()))
                    .toList();
            double delivered = served.stream()
                    .filter(outcome ->
                            outcome.station().endsWith(connection.id().substring(1)))
                    .mapToDouble(Outcome::kwh)
                    .sum();
            assertThat(own.stream().mapToDouble(ConnectionWindow::carsKw).sum() / 4)
                    .isCloseTo(delivered, withinPercentage(1e-3));
            assertBalances(connection, own);
        }
        double otherKw =
                connections.stream().mapToDouble(GridConnection::otherLoadKw).sum();
        assertThat(windows.stream()
                        .collect(Collectors.groupingBy(
                                ConnectionWindow::windowStart,
                                Collectors.summingDouble(window -> window.loadKw() - window.otherLoadKw())))
                        .values())
                .allMatch(kw -> kw + otherKw <= connections.get(0).feederKw() + 1e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withNoLimitEveryStayAndEveryKwhIsTheRecordedOne(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Station> stations = Sites.random(random, false);
        List<Visit> visits = Sites.visits(random, stations, 400);
        Study study = Sites.replay(stations, visits).withBehaviour(Behaviour.REAL);

        for (Outcome outcome : Sites.outcomes(study)) {
            Visit visit = visits.get(Integer.parseInt(outcome.driver()));
            if (outcome.result() == Result.SERVED) {
                assertThat(tuple(
                                outcome.leftAt() - outcome.arrivedAt(),
                                outcome.kwh(),
                                outcome.delaySeconds(),
                                outcome.undeliveredKwh()))
                        .isEqualTo(tuple(visit.stay(), visit.kwh(), 0.0, 0.0));
            }
        }
        Study withSlots = study.withNetwork(study.network().map(station -> station.withSupply(null)), List.of());
        assertThat(study.summarise(1).digest())
                .hasToString(withSlots.summarise(1).digest().toString());
        assertThat(study.summarise(1).served()).isGreaterThan(100);
    }

    /** The rows do not show a charger's or a place's power, so this holds those limits, and the fairness of all. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void eachCarGetsWhatASlowSimulationOfMaxMinSharingGivesIt(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Station> stations = Sites.random(random, true).stream()
                .map(station -> station.withSupply(
                        station.supply().on(station.supply().connection().withBattery(null))))
                .toList();
        List<SteppedSharing.Car> cars = new ArrayList<>();
        List<Visit> visits = new ArrayList<>();
        for (Station station : stations) {
            for (ChargerRating charger : station.supply().chargers()) {
                for (int place = 0; place < charger.places(); place++) {
                    long stay = Times.MINUTE * random.nextInt(10, 50);
                    // Recorded on a faster charger, so that the place's own limit can bind too.
                    Visit visit = new Visit(
                            station.id(),
                            charger.id(),
                            Sites.START + Times.MINUTE * random.nextInt(60),
                            stay,
                            charger.kw() * Times.toHours(stay) * random.nextDouble(0.2, 1),
                            2 * charger.kw(),
                            null,
                            null);
                    visits.add(visit);
                    cars.add(new SteppedSharing.Car(visit, station, charger));
                }
            }
        }
        cars.sort(Comparator.comparingLong(car -> car.visit.start()));

        List<Outcome> outcomes = Sites.outcomes(Sites.replay(stations, visits));

        SteppedSharing.play(cars);
        for (int i = 0; i < cars.size(); i++) {
            assertThat(outcomes.get(i).kwh()).isCloseTo(cars.get(i).kwh, within(0.05));
            assertThat(outcomes.get(i).leftAt()).isCloseTo(cars.get(i).leftAt, within(20 * Times.SECOND));
        }
        assertThat(outcomes).anyMatch(outcome -> outcome.delaySeconds() > 60);
    }

    private static void assertBalances(GridConnection connection, List<ConnectionWindow> windows) {
        SiteBattery battery = connection.battery();
        double stored = battery == null ? 0 : battery.kwh();
        for (ConnectionWindow window : windows) {
            assertThat(window.loadKw())
                    .isCloseTo(window.carsKw() + window.otherLoadKw() - window.batteryKw(), within(1e-6));
            assertThat(window.highestKw())
                    .isBetween(
                            window.loadKw() - 1e-6,
                            Math.min(connection.availableKw() + connection.otherLoadKw(), connection.feederKw())
                                    + 1e-3);
            if (battery != null) {
                // It loses what it gives, and gains no more than its efficiency allows of what it takes.
                double taken = -window.batteryKw() / 4;
                assertThat(window.batteryKwh() - stored)
                        .isBetween(
                                Math.min(taken, 0.9 * taken) - 0.1 * battery.kw() / 4,
                                Math.min(taken, 0.9 * taken) + 1e-6);
                assertThat(window.batteryKwh()).isBetween(0.0, battery.kwh() + 1e-6);
                assertThat(Math.abs(window.batteryKw())).isLessThan(battery.kw() + 1e-3);
                stored = window.batteryKwh();
            }
        }
    }
}
