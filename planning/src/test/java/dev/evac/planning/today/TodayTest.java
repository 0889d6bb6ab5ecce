package dev.evac.planning.today;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.planning.Examples;
import dev.evac.planning.RapidLog;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.report.TodayText;
import dev.evac.producers.recent.StationChange;
import dev.evac.producers.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What stands for today, on logs in which something changed. */
class TodayTest {
    @TempDir
    private Path folder;

    @Test
    void aLargeOpeningStartsTheRecentPeriodAndEarlierWeeksChangeNothing() throws IOException {
        Survey whole = new RapidLog()
                .weeks("old", 0, 12, 1, 1)
                .weeks("hub", 7, 12, 3, 3)
                .survey(folder);
        Path cut = Files.write(
                folder.resolve("cut.csv"),
                Files.readAllLines(folder.resolve("sessions.csv")).stream()
                        .filter(row -> row.startsWith("Site")
                                || row.split(",", -1)[2].compareTo(
                                                RapidLog.week(7).toString())
                                        > 0)
                        .toList());

        Today today = Today.of(whole, null);

        assertThat(today.period().days()).isCloseTo(35, within(0.1));
        assertThat(TodayText.basis(today))
                .contains("5 weeks, since the last large change", "hub (DC) opened on " + RapidLog.week(7));
        assertThat(today.shareFindingFull())
                .isCloseTo(Examples.today(cut, folder.resolve("stations.csv")).shareFindingFull(), within(0.001));
    }

    @Test
    void aSmallSiteThatOpenedLateHasAWholePeriodOfItsDemand() throws IOException {
        Today today = today(new RapidLog()
                .weeks("big", 0, 8, 8, 12)
                .weeks("same", 0, 8, 1, 1)
                .weeks("late", 5, 8, 1, 1));

        assertThat(today.period().days()).isCloseTo(56, within(0.2));
        assertThat(today.census().station("late").sessions())
                .isCloseTo(today.census().station("same").sessions(), withinPercentage(10));
        assertThat(today.census().station("late").timeFull().orElseThrow()).isCloseTo(1.0 / 3, within(0.04));
    }

    @Test
    void aStationThatGainedAChargerIsJudgedWithIt() throws IOException {
        Today today = today(
                new RapidLog().weeks("big", 0, 8, 8, 14).weeks("a", 0, 5, 1, 1).weeks("a", 5, 8, 2, 1));

        assertThat(today.recent().changesAt("a"))
                .extracting(StationChange::placesBefore, StationChange::placesAfter)
                .containsExactly(tuple(1, 2));
        // Erlang B for two places and a load of a half.
        assertThat(today.census().station("a").timeFull().orElseThrow()).isCloseTo(0.077, within(0.02));
    }

    @Test
    void aBusyStationThatFallsSilentHasClosedAndAQuietOneHasNot() throws IOException {
        Today today = today(new RapidLog()
                .weeks("big", 0, 8, 8, 12)
                .weeks("gone", 0, 5, 1, 1)
                .weeks("quiet", 0, 5, 1, 0.01));

        assertThat(today.stations()).map(Station::id).containsExactlyInAnyOrder("big", "quiet");
        assertThat(today.recent().changesAt("gone")).singleElement().matches(StationChange::closes);
        assertThat(today.recent().changesAt("quiet")).isEmpty();
        assertThat(today.census().station("gone").sessions()).isZero();
    }

    @Test
    void yearsOfBusyWeeksDoNotCountOnceDemandHasFallenUnlessAskedFor() throws IOException {
        Survey survey = new RapidLog()
                .weeks("a", 0, 39, 1, 1)
                .weeks("a", 39, 52, 1, 0.3)
                .survey(folder);

        Today today = Today.of(survey, null);

        assertThat(today.period().days()).isEqualTo(91);
        assertThat(today.shareFindingFull()).isCloseTo(0.15 / 1.15, within(0.02));
        assertThat(Today.of(survey, 52).shareFindingFull()).isGreaterThan(0.28);
        assertThat(Trend.of(today).get("a").growth().orElseThrow())
                .isCloseTo((0.3 / 1.15) / (1 / 1.5) - 1, within(0.05));
    }

    @Test
    void aMistypedYearAtEitherEndIsNeitherTodayNorAnOpening() throws IOException {
        RapidLog log = new RapidLog().weeks("a", 0, 4, 1, 1).weeks("b", 0, 4, 1, 1);
        Today clean = today(log);

        Today slipped = today(log.session("a", 0, -80_000, -79_999).session("a", 0, 200_000, 200_001));

        assertThat(slipped.period()).isEqualTo(clean.period());
        assertThat(slipped.recent().changes().values()).allMatch(List::isEmpty);
        assertThat(slipped.shareFindingFull()).isCloseTo(clean.shareFindingFull(), within(0.001));
    }

    @Test
    void theWeekShowsWhenAStationIsFullAndWhatItDraws() throws IOException {
        RapidLog log = new RapidLog();
        for (int day = 0; day < 28; day++) {
            log.session("a", 0, 24 * day + (day % 7 == 2 ? 17 : 9), 24 * day + (day % 7 == 2 ? 17.75 : 9.25));
        }
        Today today = today(log);

        WeekPattern week = WeekPattern.of(today, today.stations()).get("a");

        assertThat(week.fullestHour()).isEqualTo(2 * 24 + 17);
        assertThat(week.timeFull(2 * 24 + 17)).isCloseTo(0.75, within(1e-9));
        assertThat(week.meanKw(2 * 24 + 17)).isCloseTo(30, within(0.01));
        assertThat(week.timeFull(2 * 24 + 9)).isZero();
    }

    @Test
    void patienceIsTakenFromTheLogUnlessItIsGiven() throws IOException {
        Today queuing = today(new RapidLog().weeksWithQueue("a", 0, 4, 1, 0.8));
        Function<DriverChanges, Double> used = drivers -> Replay.run(
                        queuing,
                        null,
                        LogSettings.USUAL,
                        new CompareSettings(List.of(Policies.FLAT), List.of(), drivers, null, 1),
                        Examples.RUNNER)
                .study()
                .behaviour()
                .patienceMinutes();

        assertThat(today(new RapidLog().weeks("a", 0, 4, 1, 0.8)).patienceMinutes())
                .isZero();
        assertThat(used.apply(DriverChanges.NONE))
                .isEqualTo(queuing.patienceMinutes())
                .isGreaterThan(25);
        assertThat(used.apply(new DriverChanges(null, 0.0, false, null, null))).isZero();
    }

    private Today today(RapidLog log) throws IOException {
        return Today.of(log.survey(folder), null);
    }
}
