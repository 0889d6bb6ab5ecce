package dev.evac.model.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.engine.Towns;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.tally.Tally;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CensusTest {
    private static final double HOURS = 20_000;

    /** The truth about a simulated station, and what its served sessions alone suggest. */
    private record Pair(StationTotals truth, long waited, Observed estimate, int patienceMinutes) {}

    @ParameterizedTest
    @CsvSource({
        "1, 0.86, 0, false",
        "1, 1.5, 20, false",
        "4, 7.9, 0, false",
        "4, 9.7, 10, false",
        "4, 7.2, 0, true",
        "13, 32, 0, false"
    })
    void servedSessionsAloneGiveTheTrueRateOfAStationThatBlocksThreeTriesInTen(
            int places, double rate, double patience, boolean retries) {
        Pair pair = simulate(places, new Profile.Steady(rate), patience, retries ? Retries.PAPER : Retries.NONE);

        assertThat(pair.truth().blocking().orElseThrow()).isCloseTo(0.3, within(0.05));
        assertThat(pair.estimate().ratePerHour())
                .isCloseTo((double) pair.truth().requests() / HOURS, withinPercentage(5));
        assertThat(pair.estimate().overlaps()).isZero();
    }

    @Test
    void atASinglePlaceRetriesMostlyMeetTheSameCarSoTheEstimateIsNearerTheRateOfNewDrivers() {
        Pair pair = simulate(1, new Profile.Steady(0.76), 0, Retries.PAPER);

        assertThat(pair.estimate().ratePerHour())
                .isBetween(0.76, (double) pair.truth().requests() / HOURS)
                .isCloseTo(0.76, withinPercentage(5));
    }

    @Test
    void thoseWhoFoundItFullAreCountedRightWhenDemandHasRushHours() {
        Pair pair = simulate(2, new Profile.Sine(2.5, 2.4, 24, 17), 0, Retries.NONE);

        assertThat(pair.estimate().foundFull()).isCloseTo((double) pair.truth().blocked(), withinPercentage(5));
        assertThat(pair.estimate().queued()).isLessThan(0.03 * pair.estimate().foundFull());
        assertThat(pair.estimate().timeFull().orElseThrow())
                .isCloseTo(pair.truth().timeFull().orElseThrow(), within(0.002));
        assertThat(pair.estimate().expectedTimeFull(Capacity.ofPlaces(2)).orElseThrow())
                .isCloseTo(pair.truth().timeFull().orElseThrow(), within(0.01));
    }

    @Test
    void thoseWhoQueuedAreToldApartFromThoseWhoLeft() {
        Pair pair = simulate(1, new Profile.Steady(1.5), 20, Retries.NONE);

        assertThat(pair.estimate().queued()).isCloseTo((double) pair.waited(), withinPercentage(10));
        assertThat(pair.estimate().foundFull())
                .isCloseTo((double) (pair.truth().blocked() + pair.waited()), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.8, 0, 0, 1", "1, 0.8, 5, 4, 7", "1, 0.8, 15, 14, 21", "4, 4, 0, 0, 1", "4, 4, 10, 8, 13"})
    void patienceIsFoundFromTheServedSessionsAndDriversWhoComeBackAddALittle(
            int places, double rate, double patience, int least, int most) {
        assertThat(simulate(places, new Profile.Sine(rate, 0.7 * rate, 24, 17), patience, Retries.PAPER)
                        .patienceMinutes())
                .isBetween(least, most);
    }

    @Test
    void anOverlapAndAnOverstayAreCounted() {
        Station station =
                Station.of("a", new Point(0, 0), Capacity.ofPlaces(1), new Service(1, 1, null, 10.0), Terms.at(1));
        SessionLog log = new SessionLog(
                List.of("a"),
                3,
                new int[3],
                new long[] {0, Times.HOUR, 8 * Times.HOUR},
                new int[] {4 * 3600, 3600, 3600},
                new double[] {10, 20, 0});

        Observed observed = Census.of(log, List.of(station), List.of(new CapacityChange(0, "a", station.capacity())))
                .station("a");

        assertThat(observed.overlaps()).isEqualTo(1);
        assertThat(observed.overstayHours()).hasValue(3);
        assertThat(observed.timeFull().orElseThrow()).isCloseTo(0.5, within(1e-6));
    }

    private static Pair simulate(int places, Profile profile, double patience, Retries retries) {
        Station station = Station.of("1", new Point(0, 0), Capacity.ofPlaces(places), Service.of(2, 2), Terms.at(4));
        Study study = Towns.study(1, 1)
                .withNetwork(new Network(Surface.PLANE, List.of(new Zone("z", List.of(station)))), List.of())
                .withDemand(new SyntheticDemand(Towns.START, HOURS, profile, Area.atStations(List.of(station))))
                .withBehaviour(new Behaviour(1, retries, patience, 0, null, Signals.PERFECT))
                .withPolicy(Policies.FLAT);
        Tally tally = new Tally();
        List<Outcome> served = new ArrayList<>();
        DirectRunner.runAlone(
                study.run("test", "test", 1),
                tally.andThen(row -> {
                    if (row instanceof Outcome outcome && outcome.result() == Result.SERVED) {
                        served.add(outcome);
                    }
                }),
                events -> {});
        // The log keeps whole seconds, as real ones do.
        long[] starts = served.stream()
                .mapToLong(one -> (one.arrivedAt() + Math.round(1000 * one.waitSeconds())) / 1000 * 1000)
                .toArray();
        int[] stays = IntStream.range(0, starts.length)
                .map(i -> (int) ((served.get(i).leftAt() - starts[i]) / 1000))
                .toArray();
        int[] kept = IntStream.range(0, starts.length).filter(i -> stays[i] > 0).toArray();
        SessionLog log = new SessionLog(
                List.of("1"),
                kept.length,
                new int[kept.length],
                Arrays.stream(kept).mapToLong(i -> starts[i]).toArray(),
                Arrays.stream(kept).map(i -> stays[i]).toArray(),
                new double[kept.length]);
        PatienceFit fit = new PatienceFit();
        Census census = Census.between(
                log,
                List.of(station),
                List.of(new CapacityChange(0, "1", station.capacity())),
                log.start(0),
                log.start(log.size() - 1) + 1,
                fit::watch);
        return new Pair(
                tally.station("1"),
                served.stream().filter(one -> one.waitSeconds() > 0).count(),
                census.station("1"),
                fit.minutes(census));
    }
}
