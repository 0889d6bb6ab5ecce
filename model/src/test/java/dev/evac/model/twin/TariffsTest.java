package dev.evac.model.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.run.Study;
import dev.evac.model.settings.TariffResponse;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated drivers under a tariff, at a station with two places. */
class TariffsTest {
    private static final ChargingTariff TODAY = ChargingTariff.flat("today", 0.5);

    /** A car charges for an hour of a four-hour stay. Another fills the station through the third hour. */
    @ParameterizedTest
    @CsvSource({
        "true, false, 0, 170, 240", "true, true, 0, 60, 240", "true, false, 1, 0, 70", "true, true, 1, 10, 130",
        "false, false, 0, 170, 240", "false, true, 0, 60, 240", "false, false, 1, 0, 70", "false, true, 1, 10, 130"
    })
    void anIdleFeeRunsAfterItsGraceAndADriverWhoHeedsItLeaves(
            boolean shared, boolean onlyWhenFull, double leaveShare, double idle, long stay) {
        ChargingTariff tariff = tariff(0.5, List.of(), 0, new IdleFee(0.1, 10, onlyWhenFull, null));
        Study study = study(
                tariff,
                shared,
                new Sites.Visit("s", "", Sites.START, 4 * Times.HOUR, 10, 10, Times.HOUR, null),
                Sites.Visit.steady("s", 2, 1, 10, 10));

        Outcome first = Sites.outcomes(responding(study, 0, new TariffResponse(0, 0, leaveShare)))
                .get(0);

        assertThat(first.idleMinutes()).isEqualTo(idle);
        assertThat(first.total()).isCloseTo(5 + 0.1 * idle, within(1e-9));
        assertThat(first.leftAt() - first.arrivedAt()).isEqualTo(stay * Times.MINUTE);
    }

    /** The new fee is 0.1 a minute after 10 minutes. A former fee of 0 stands for a station whose tariff stays. */
    @ParameterizedTest
    @CsvSource({
        "0, 10, false, 240",
        "0.1, 10, false, 240",
        "0.2, 5, false, 240",
        "0.01, 10, false, 70",
        "0.1, 600, false, 70",
        "0.1, 10, true, 70"
    })
    void onlyAnIdleFeeThatIsStricterThanTodaysShortensTheLogsStays(
            double perMinute, double grace, boolean onlyWhenFull, long stay) {
        ChargingTariff tariff = tariff(0.5, List.of(), 0, new IdleFee(0.1, 10, false, null));
        ChargingTariff former =
                perMinute == 0 ? null : tariff(0.5, List.of(), 0, new IdleFee(perMinute, grace, onlyWhenFull, null));
        Station station = Sites.station("s", SpeedClass.AC, 0, 2, 10, 10, GridConnection.unlimited("c"));
        Study study = Sites.replay(
                List.of(station.withTerms(station.terms().withTariff(tariff, former))),
                List.of(new Sites.Visit("s", "", Sites.START, 4 * Times.HOUR, 10, 10, Times.HOUR, null)));

        assertThat(Sites.outcomes(responding(study, 1, new TariffResponse(0, 0, 1))))
                .extracting(Outcome::result, outcome -> (outcome.leftAt() - outcome.arrivedAt()) / Times.MINUTE)
                .containsExactly(tuple(Result.SERVED, stay));
    }

    @Test
    void aDriverWhoseEnergyTheLogLacksReckonsWithTheIdleFeeThatTheyWouldOwe() {
        Study study = study(
                tariff(0.5, List.of(), 0, new IdleFee(1, 10, false, null)),
                true,
                new Sites.Visit("s", "", Sites.START, 8 * Times.HOUR, Double.NaN, 10, null, null));

        assertThat(Sites.outcomes(study).get(0).idleFee()).isGreaterThan(100);
        assertThat(Sites.outcomes(responding(study, 1, TariffResponse.NONE)))
                .extracting(Outcome::result)
                .containsExactly(Result.DECLINED);
    }

    /** Today's bill is 5. */
    @ParameterizedTest
    @CsvSource({"1.0, 0, 0.5", "0.5, 5, 0.5", "0.75, 0, 0.25", "0.25, 2.5, 0", "0.25, 0, 0"})
    void elasticityActsOnTheWholeBill(double price, double fee, double lost) {
        Sites.Visit[] visits = IntStream.range(0, 2000)
                .mapToObj(hour -> Sites.Visit.steady("s", hour, 1, 10, 10))
                .toArray(Sites.Visit[]::new);

        List<Outcome> outcomes = Sites.outcomes(
                responding(study(tariff(price, List.of(), fee, null), true, visits), 0.5, TariffResponse.NONE));

        assertThat((double) outcomes.stream()
                                .filter(outcome -> outcome.result() == Result.DECLINED)
                                .count()
                        / visits.length)
                .isCloseTo(lost, within(lost / 10));
    }

    @Test
    void aDriverWaitsOnlyForALowerPriceThatIsNearAndThenTriesOnce() {
        int minute =
                (int) ((Sites.START / Times.MINUTE + 3 * OpeningHours.MINUTES_PER_DAY) % OpeningHours.MINUTES_PER_WEEK);
        TimeOfUse.Band cheap = new TimeOfUse.Band(List.of(new OpeningHours.Span(minute + 360, minute + 720)), 0.2);
        Study study = study(
                tariff(0.5, List.of(cheap), 0, null),
                true,
                Sites.Visit.steady("s", 0, 1, 10, 10),
                Sites.Visit.steady("s", 4, 1, 10, 10),
                Sites.Visit.steady("s", 10, 1, 10, 10));

        List<Outcome> outcomes = Sites.outcomes(responding(study, 0, new TariffResponse(1, 3, 0)));

        assertThat(outcomes)
                .extracting(
                        outcome -> (outcome.arrivedAt() - Sites.START) / Times.HOUR, Outcome::tryNumber, Outcome::total)
                .containsExactly(tuple(0L, 1, 5.0), tuple(6L, 1, 2.0), tuple(10L, 1, 2.0));
    }

    @Test
    void nobodyDrivesToANeighbourForNothingWhileChargingIsFree() {
        List<Station> stations = Stream.of("s", "next")
                .map(id -> Sites.station(id, SpeedClass.DC, id.length(), 2, 10, 10, GridConnection.unlimited(id)))
                .map(station -> station.withTerms(station.terms().withTariff(ChargingTariff.flat("free", 0), null)))
                .toList();
        Study study = Sites.replay(stations, List.of(Sites.Visit.steady("s", 0, 1, 10, 10)))
                .withPolicy("myopic")
                .withInformedShare(1);

        assertThat(Sites.outcomes(study))
                .extracting(Outcome::station, Outcome::total)
                .containsExactly(tuple("s", 0.0));
    }

    private static Study study(ChargingTariff tariff, boolean shared, Sites.Visit... visits) {
        Station station = Sites.station("s", SpeedClass.AC, 0, 2, 10, 10, GridConnection.unlimited("c"));
        station = station.withTerms(station.terms().withTariff(tariff, TODAY));
        return Sites.replay(List.of(shared ? station : station.withSupply(null)), List.of(visits));
    }

    private static Study responding(Study study, double elasticity, TariffResponse response) {
        return study.withBehaviour(study.behaviour().responding(elasticity, response));
    }

    private static ChargingTariff tariff(double price, List<TimeOfUse.Band> bands, double fee, IdleFee idle) {
        return new ChargingTariff("new", "UTC", price, bands, null, fee, idle, null, 0, false);
    }
}
