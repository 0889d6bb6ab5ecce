package dev.evac.model.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.chain.Chain;
import dev.evac.model.chain.Displacement;
import dev.evac.model.engine.Towns;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Sites.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The twin against the chain of cars that share a limit. */
class SharingChainTest {
    private static final int DRIVERS = 60_000;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # places, car kW, grid kW, mean kWh, rate, energy
            2,  100, 172.5, 32, 1.5, exponential
            2,  100, 172.5, 32, 1.5, fixed
            8,  150, 300,   32, 8,   exponential
            8,  150, 300,   32, 8,   fixed
            12, 100, 600,   32, 20,  exponential
            12, 100, 600,   32, 20,  lumpy
            6,  50,  40,    20, 1.5, exponential
            6,  50,  40,    20, 1.5, lumpy
            """)
    void theTwinAgreesWhateverTheDistributionOfEnergy(
            int places, double carKw, double gridKw, double kwh, double rate, String energy) {
        Chain chain = Chain.sharing(places, carKw, gridKw, kwh);
        Station station = Sites.station("a", SpeedClass.DC, 0, places, carKw, kwh, Sites.limited("a", gridKw));

        List<Outcome> outcomes = outcomes(station, rate, energy);

        double stay = outcomes.stream()
                .filter(outcome -> outcome.result() == Result.SERVED)
                .mapToDouble(outcome -> Times.toHours(outcome.leftAt() - outcome.arrivedAt()))
                .average()
                .orElseThrow();
        assertThat(blocking(outcomes)).isCloseTo(chain.blocking(rate), within(0.006));
        assertThat(stay).isCloseTo(chain.meanStayHours(rate), withinPercentage(3));
        assertThat(Chain.at(station, station.capacity()).blocking(rate)).isCloseTo(chain.blocking(rate), within(1e-12));
    }

    /** The figures in docs/power.md. */
    @Tag("full")
    @ParameterizedTest
    @CsvSource(textBlock = """
            # places, grid kW, battery kWh, battery kW
            2,  50,  200, 125
            2,  100, 200, 100
            4,  100, 50,  100
            4,  100, 200, 100
            4,  100, 1000, 300
            8,  150, 200, 100
            8,  300, 100, 200
            8,  300, 500, 250
            12, 600, 500, 500
            """)
    void withABatteryTheTwinBlocksAboutTheTargetAtTheChainsThreshold(
            int places, double gridKw, double batteryKwh, double batteryKw) {
        Station station = Sites.station(
                "a",
                SpeedClass.DC,
                0,
                places,
                100,
                32,
                Sites.limited("a", gridKw).withBattery(SiteBattery.of(batteryKwh, batteryKw)));

        double threshold = Chain.at(station, station.capacity()).threshold(0.05);

        assertThat(blocking(outcomes(station, threshold, "exponential"))).isBetween(0.039, 0.063);
        assertThat(blocking(outcomes(station, threshold, "fixed"))).isBetween(0.023, 0.051);
    }

    @Test
    void displacementIsTheDifferenceOfTheChainsRelativeValues() {
        double rate = 8;
        Chain chain = Chain.sharing(8, 150, 300, 32);
        Displacement table = chain.displacement(rate);

        for (int cars = 0; cars <= 8; cars++) {
            double arriving = cars == 8 ? rate : rate * table.at(cars, 0);
            double leaving = cars == 0 ? 0 : Math.min(cars * 150, 300) / 32.0 * table.at(cars - 1, 0);
            assertThat(arriving - leaving).isCloseTo(rate * chain.blocking(rate), within(1e-9));
        }
        assertThat(chain.blocking(chain.threshold(0.05))).isCloseTo(0.05, within(1e-9));
    }

    private static List<Outcome> outcomes(Station station, double rate, String energy) {
        SplittableRandom random = new SplittableRandom(1);
        double kw = station.service().chargerKw();
        List<Visit> visits = new ArrayList<>();
        double hour = 0;
        for (int i = 0; i < DRIVERS; i++) {
            hour += random.nextExponential() / rate;
            double share = energy.equals("fixed")
                    ? 1
                    : energy.equals("lumpy")
                            ? (random.nextInt(4) == 0 ? 3.4 : 0.2)
                            : Math.max(1e-4, random.nextExponential());
            visits.add(Visit.steady("a", hour, share * station.service().typicalKwh() / kw, kw, kw));
        }
        return Towns.only(Outcome.class, Towns.rows(Sites.replay(List.of(station), visits), 1));
    }

    private static double blocking(List<Outcome> outcomes) {
        return (double) outcomes.stream()
                        .filter(outcome -> outcome.result() == Result.BLOCKED)
                        .count()
                / DRIVERS;
    }
}
