package dev.evac.model.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.engine.Towns;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTest {
    private static final Network NETWORK = Towns.study(1, 1).network();
    private static final List<Area> AREAS = List.of(
            new Area(3, new Area.Box(0, 10, 0, 10), new Area.Spread(4, 1), Area.Spread.UNIFORM, null),
            new Area(
                    1,
                    new Area.Box(0, 20, 0, 20),
                    Area.Spread.UNIFORM,
                    Area.Spread.UNIFORM,
                    new Area.Box(0, 10, 0, 10)));
    private static final long OPENS = Towns.START + 10 * Times.WEEK;

    @Test
    void positionsFollowTheMixture() {
        List<Point> downtown = all(new SyntheticDemand(Towns.START, 400, new Profile.Steady(100), AREAS)).stream()
                .map(arrival -> arrival.request().position())
                .filter(point -> point.x() <= 10 && point.y() <= 10)
                .toList();

        assertThat((double) downtown.size()).isCloseTo(30_000, withinPercentage(2));
        assertThat(downtown.stream().mapToDouble(Point::x).average().orElseThrow())
                .isCloseTo(8, within(0.05));
    }

    @Test
    void arrivalsFollowTheHoursOfTheDay() {
        List<Double> rates = new ArrayList<>(Collections.nCopies(24, 0.0));
        rates.set(8, 50.0);
        rates.set(17, 150.0);

        Map<Long, Long> byHour = all(new SyntheticDemand(Towns.START, 2400, new Profile.Hourly(rates), AREAS)).stream()
                .collect(Collectors.groupingBy(
                        arrival -> arrival.time() % Times.DAY / Times.HOUR, Collectors.counting()));

        assertThat(byHour).containsOnlyKeys(8L, 17L);
        assertThat(byHour.get(8L)).isCloseTo(5000, withinPercentage(5));
        assertThat(byHour.get(17L)).isCloseTo(15_000, withinPercentage(3));
    }

    @Test
    void aSineWavePeaksWhenItIsToldTo() {
        Profile wave = new Profile.Sine(5, 2, 20, 3);

        assertThat(wave.at(0, 3 * Times.HOUR)).isCloseTo(7, within(1e-9));
        assertThat(wave.at(0, 13 * Times.HOUR)).isCloseTo(3, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.5, 3})
    void aFactorScalesAStationsDemandAndLeavesTheOthers(double factor) {
        Map<String, Long> counts = all(replay(id -> id.equals("2") ? factor : 1)).stream()
                .collect(Collectors.groupingBy(arrival -> arrival.request().station(), Collectors.counting()));

        assertThat(counts.get("1")).isEqualTo(140 * 40);
        assertThat((double) counts.get("2")).isCloseTo(factor * 70 * 40, withinPercentage(5));
    }

    @Test
    void addedDriversKeepToTheStationsHoursAndServiceAndTakeStayAndEnergyTogether() {
        List<Demand.Arrival> arrivals = all(replay(id -> 2));

        assertThat(arrivals).isSortedAccordingTo(Comparator.comparingLong(Demand.Arrival::time));
        assertThat(arrivals.stream().map(arrival -> arrival.request().driver()).distinct())
                .hasSameSizeAs(arrivals);
        assertThat(arrivals)
                .allMatch(arrival -> arrival.time() % Times.DAY / Times.HOUR == 9)
                .allMatch(arrival -> arrival.request().station().equals("1") || arrival.time() >= OPENS)
                .allMatch(arrival ->
                        arrival.request().stayMillis() == arrival.request().kwh() * Times.MINUTE);
        assertThat(arrivals.stream()
                        .filter(arrival -> arrival.time() % Times.MINUTE != 0)
                        .count())
                .as("added drivers are no copies of recorded times")
                .isCloseTo(210 * 40, withinPercentage(4));
    }

    /** Twenty weeks with forty sessions from 09:00 each day, at station 1 throughout and at 2 once it opens. */
    private static Demand replay(ToDoubleFunction<String> factor) {
        int size = 210 * 40;
        int[] station = new int[size];
        long[] start = new long[size];
        int[] stay = new int[size];
        double[] kwh = new double[size];
        int next = 0;
        for (int day = 0; day < 140; day++) {
            for (int minute = 0; minute < 40; minute++) {
                for (int which = 0; which < (day < 70 ? 1 : 2); which++, next++) {
                    station[next] = which;
                    start[next] = Towns.START + day * Times.DAY + 9 * Times.HOUR + minute * Times.MINUTE;
                    kwh[next] = 1 + next % 50;
                    stay[next] = 60 * (1 + next % 50);
                }
            }
        }
        return new ReplayDemand(
                new SessionLog(List.of("1", "2"), size, station, start, stay, kwh),
                List.of(
                        new CapacityChange(Towns.START, "1", Capacity.ofPlaces(2)),
                        new CapacityChange(OPENS, "2", Capacity.ofPlaces(2))),
                factor);
    }

    private static List<Demand.Arrival> all(Demand demand) {
        List<Demand.Arrival> arrivals = new ArrayList<>();
        demand.batches(NETWORK, 1).forEachRemaining(batch -> arrivals.addAll(batch.get()));
        return arrivals;
    }
}
