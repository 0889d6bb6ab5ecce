package dev.evac.planning.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.planning.Examples;
import dev.evac.planning.RapidLog;
import dev.evac.planning.backtest.BacktestScore.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up stations, whose true time full is known from queueing theory. */
class BacktestTest {
    @TempDir
    private Path folder;

    @Test
    void aStationWhereDriversQueueIsAsFullAsItsLoad() throws IOException {
        Backtest.Line line = line(new RapidLog().weeksWithQueue("a", 0, 16, 1, 1), 12);

        // Had the same drivers left, it would be full for a third of the time.
        assertThat(line.forecast().predicted()).isCloseTo(0.5, within(0.04));
        assertThat(line.forecast().fitted()).isCloseTo(line.earlier(), within(1e-9));
    }

    @Test
    void growthIsFollowed() throws IOException {
        RapidLog log = new RapidLog().weeks("a", 0, 6, 1, 0.3).weeks("a", 6, 12, 1, 1.5);

        BacktestScore score = backtest(log, 10).score();

        assertThat(score.meanError()).isLessThan(0.5 * score.naiveMeanError());
        assertThat(score.verdict()).isEqualTo(Verdict.WON);
    }

    @Test
    void aRiseThatDoesNotLastLosesToTheBaseline() throws IOException {
        RapidLog log =
                new RapidLog().weeks("a", 0, 4, 1, 0.3).weeks("a", 4, 6, 1, 2).weeks("a", 6, 8, 1, 0.3);

        assertThat(backtest(log, 6).score().verdict()).isEqualTo(Verdict.LOST);
    }

    @Test
    void aSecondChargerIsTakenIntoAccount() throws IOException {
        Backtest.Line line = line(new RapidLog().weeks("a", 0, 6, 1, 2).weeks("a", 6, 8, 2, 2), 6);

        assertThat(line.earlier()).isCloseTo(0.5, within(0.03));
        assertThat(line.forecast().predicted()).isCloseTo(0.2, within(0.03));
    }

    @Test
    void aStationThatWasHardlyEverFullFillsWhenItLosesItsChargers() throws IOException {
        RapidLog log = new RapidLog().weeks("a", 0, 8, 6, 0.5).weeks("a", 8, 10, 1, 0.5);

        Backtest.Line line = line(log, 8);

        assertThat(line.earlier()).isLessThan(0.005);
        assertThat(line.forecast().predicted()).isCloseTo(0.2, within(0.04));
    }

    @Test
    void aStationThatIsAlwaysFullIsPredictedToStaySo() throws IOException {
        Backtest.Line line = line(new RapidLog().weeksWithQueue("a", 0, 2, 1, 4), 2);

        assertThat(line.forecast().predicted()).isCloseTo(1, within(0.01));
        assertThat(line.covered()).isTrue();
    }

    @Test
    void aNewStationLowersOnlyTheLowEndForTheOthers() throws IOException {
        Forecast alone = line(new RapidLog().weeks("a", 0, 8, 1, 1), 4).forecast();

        Forecast withHub = line(new RapidLog().weeks("a", 0, 8, 1, 1).weeks("hub", 5, 8, 4, 1), 4)
                .forecast();

        assertThat(withHub.low()).isLessThan(0.5 * alone.low());
        assertThat(withHub.predicted()).isCloseTo(alone.predicted(), within(1e-9));
    }

    @Test
    void intervalsCoverDriftingDemandAndStayNarrow() throws IOException {
        RapidLog log = new RapidLog();
        for (int station = 0; station < 20; station++) {
            for (int week = 0; week < 12; week++) {
                log.weeks("s" + station, week, week + 1, 1, 0.5 * (1 + 0.15 * Math.sin(station + week / 3.0)));
            }
        }

        BacktestScore score = new BacktestScore(Backtest.atSplits(log.survey(folder), SpeedClass.DC, 3));

        assertThat(score.predictions()).isEqualTo(60);
        assertThat(score.covered()).isGreaterThanOrEqualTo(57);
        assertThat(score.meanWidth()).isLessThan(0.2);
    }

    @Test
    void nothingAfterTheSplitMovesTheForecast() throws IOException {
        Backtest.Line quiet = line(withLater(0.2, 1), 4);

        Backtest.Line busy = line(withLater(3, 40), 4);

        assertThat(busy.later()).isGreaterThan(2 * quiet.later());
        assertThat(busy.forecast()).isEqualTo(quiet.forecast());
        assertThat(busy.covered()).isFalse();
    }

    @Test
    void splitsWithNoStationToTestAreLeftOut() throws IOException {
        List<Backtest> splits =
                Backtest.atSplits(new RapidLog().weeks("a", 0, 3, 1, 0.1).survey(folder), SpeedClass.DC, 9);

        assertThat(splits).hasSizeBetween(1, 8);
    }

    @Test
    void aHandfulOfSessionsGetsNoBacktest() throws IOException {
        Path log = Files.write(
                folder.resolve("short.csv"),
                Files.readAllLines(Examples.SESSIONS).subList(0, 2));

        assertThatThrownBy(() -> backtest(log))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too short");
    }

    @Test
    void aLogWhoseSessionsMostlyStartAtOnceIsAskedForASplit() throws IOException {
        Path log = Files.writeString(folder.resolve("bunched.csv"), """
                Site,Start,End,kWh
                A,2024-03-01 06:00,2024-03-01 06:30,16
                B,2024-03-01 06:00,2024-03-01 06:40,17
                A,2024-03-09 06:00,2024-03-09 06:30,18
                """);

        assertThatThrownBy(() -> backtest(log)).hasMessageContainingAll("start at 2024-03-01T06:00:00Z", "as --split");
    }

    /** One car is parked across the split. The last session is fixed, since it ends the time in service. */
    private static RapidLog withLater(double ratePerHour, double parkedHours) {
        int split = 4 * Times.HOURS_PER_WEEK;
        return new RapidLog()
                .weeks("a", 0, 4, 1, 1)
                .session("a", 0, split - 0.1, split + parkedHours)
                .weeks("a", 5, 8, 1, ratePerHour)
                .session("a", 0, split + 72, split + 73)
                .session("a", 0, 2 * split, 2 * split + 1);
    }

    private Backtest.Line line(RapidLog log, int splitWeek) throws IOException {
        return backtest(log, splitWeek).lines().get(0);
    }

    private Backtest backtest(RapidLog log, int splitWeek) throws IOException {
        return Backtest.run(log.survey(folder), SpeedClass.DC, RapidLog.week(splitWeek));
    }

    private static Backtest backtest(Path log) {
        return Backtest.run(Examples.survey(log, null), SpeedClass.DC, null);
    }
}
