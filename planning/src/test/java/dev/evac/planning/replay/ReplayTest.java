package dev.evac.planning.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.planning.Examples;
import dev.evac.planning.advice.Advice;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.today.Doubt;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of the made-up log, and of logs that cannot bear the usual advice. */
class ReplayTest {
    private static final String MARKET = "market-square-dc";

    @TempDir
    private Path folder;

    @Test
    void theAdviceOnABusyNetworkRestsOnGrowthAndStartsWithAChargerAtItsWorstStation() {
        Finding finding = Examples.replay(Examples.SESSIONS, Examples.STATIONS).finding();

        assertThat(finding.missesTargetToday()).isTrue();
        assertThat(finding.restsOnGrowth()).isTrue();
        assertThat(finding.facts().today().worst()).map(Station::id).contains(MARKET);
        assertThat(finding.advice()).startsWith(Advice.ADD_CAPACITY);
        assertThat(finding.upgrades().get(0).upgrade().station().id()).isEqualTo(MARKET);
    }

    @Test
    void atTheRecordedDemandAReplayCannotClearANetworkThatTheLogShowsFull() {
        assertThat(Examples.underFlatPrices(Examples.SESSIONS, "1").finding().advice())
                .containsExactly(Advice.RAISE_DEMAND);
    }

    @Test
    void withoutPositionsThereIsNoVerdictOnSteeringOrPricing() {
        assertThat(Examples.replay(Examples.SESSIONS, null).finding().advice())
                .endsWith(Advice.GIVE_POSITIONS)
                .doesNotContain(Advice.SHOW_AVAILABILITY);
    }

    @Test
    void aHandfulOfSessionsGetsNoAdvice() throws IOException {
        Path log = Files.write(
                folder.resolve("short.csv"),
                Files.readAllLines(Examples.SESSIONS).subList(0, 2));

        assertThat(Examples.replay(log, Examples.STATIONS).finding().advice())
                .containsExactly(Advice.EXPORT_MORE_SESSIONS);
    }

    @Test
    void aMistypedYearIsWarnedOfAndLeavesTheFiguresAsTheyWere() throws IOException {
        Replay clean = Examples.underFlatPrices(Examples.SESSIONS, "2");

        Replay slipped = Examples.underFlatPrices(
                with("Market Square,MS-01,2,2052-02-03T06:18:15Z,2052-02-03T06:56:19Z,23.37"), "2");

        assertThat(slipped.survey().warnings().toString()).contains("2025-03-02 to 2052-02-03");
        assertThat(slipped.census().station(MARKET).timeFull().orElseThrow())
                .isCloseTo(clean.census().station(MARKET).timeFull().orElseThrow(), within(0.005));
        assertThat(servedShare(slipped)).isCloseTo(servedShare(clean), within(0.005));
    }

    @Test
    void aStuckSessionBehindTheAdviceCastsDoubtOnIt() throws IOException {
        Finding finding = Examples.replay(
                        with("Market Square,MS-01,2,2025-02-03T06:00:00Z,2025-02-28T06:00:00Z,0"), Examples.STATIONS)
                .finding();

        assertThat(finding.upgrades().get(0).upgrade().station().id()).isEqualTo(MARKET);
        assertThat(finding.doubt()).contains(Doubt.LONG_STAYS);
    }

    @Test
    void aStationWithNoSessionsIsNotSaidToHaveLongOnes() throws IOException {
        Survey survey = Examples.survey(
                Examples.SESSIONS,
                Examples.edited(
                        Examples.STATIONS,
                        folder,
                        list -> list + "unused-dc,U-01,52.2052,-1.1044,1,50,DC,Unused,public,,,,,0.69,GBP,,\n"));
        List<Station> stations =
                survey.stations().stream().map(SurveyedStation::station).toList();
        Today today = Today.of(survey, null);

        assertThat(stations)
                .filteredOn(station -> station.id().equals("unused-dc"))
                .map(station -> Doubt.about(station, today))
                .containsExactly(Optional.empty());
    }

    @Test
    void whereTheGridIsTheLimitPowerAndABatteryAreTriedBesideACharger() throws IOException {
        Path limited = Examples.edited(
                Examples.STATIONS,
                folder,
                list -> list.replace("Riverside Hub,public,,,,", "Riverside Hub,public,,,50,"));

        UpgradeRanking ranking = UpgradeRanking.run(
                Examples.today(Examples.SESSIONS, limited),
                new UpgradeRanking.Settings(LogSettings.USUAL, DriverChanges.NONE, Policies.FLAT, 200, 40, 1, 2),
                Examples.RUNNER);

        assertThat(ranking.gains())
                .filteredOn(gain -> gain.upgrade().station().id().equals("riverside-hub-dc"))
                .allMatch(gain -> gain.drivers().mean() > 0)
                .extracting(gain -> gain.upgrade().description())
                .containsExactlyInAnyOrder(
                        "50 kW more grid power", "a battery of 200 kWh", "one more charger, on the same connection");
    }

    @Test
    void whereAFeederIsTheLimitMorePowerOnItGainsMost() throws IOException {
        Path limited = Examples.edited(
                Examples.STATIONS.resolveSibling("limits.csv"),
                folder,
                list -> list.replace("centre,170", "centre,60")
                        .replace(",70,15,", ",200,15,")
                        .replace("riverside,100", "riverside,200"));

        UpgradeRanking ranking = UpgradeRanking.run(
                Examples.today(Examples.SESSIONS, limited),
                new UpgradeRanking.Settings(LogSettings.USUAL, DriverChanges.NONE, Policies.FLAT, 10, 40, 1, 2),
                Examples.RUNNER);

        assertThat(ranking.gains().get(0).upgrade().description()).isEqualTo("50 kW more on its feeder");
        assertThat(ranking.gains())
                .map(gain -> gain.upgrade().description())
                .containsOnlyOnce("50 kW more on its feeder");
    }

    private Path with(String row) throws IOException {
        return Examples.edited(Examples.SESSIONS, folder, log -> log + row + "\n");
    }

    private static double servedShare(Replay replay) {
        return replay.comparison().entries().get(0).first().servedShare().orElseThrow();
    }
}
