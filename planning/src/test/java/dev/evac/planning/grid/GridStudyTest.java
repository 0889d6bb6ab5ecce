package dev.evac.planning.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.text.Text;
import dev.evac.planning.Examples;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.report.GridTables;
import dev.evac.planning.report.GridText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On logs of ten like days, whose answers can be worked out by hand. */
class GridStudyTest {
    private static final String LIST =
            "station,charger,lat,lon,places,kw,connection,grid_kw,other_load_kw,feeder,feeder_kw\n";

    @TempDir
    private Path folder;

    @Test
    void twoDcCarsNeedWhatKeepsThemWithinAMinuteAndWithABatteryWhatRefillsIt() throws IOException {
        ConnectionPlan plan = study("a,A,,,2,50,,,5,,", "A,1,10:00,11:00,50", "A,2,10:00,11:00,50")
                .connections()
                .get(0);

        assertThat(plan.listed().peakKw()).isEqualTo(105);
        // 100 kWh in 61 minutes is 98.4 kW.
        assertThat(plan.needed().kw()).isEqualTo(5 + 99);
        assertThat(plan.needed().cost().meanDelayMinutes()).isCloseTo(60 * (100.0 / 99 - 1), within(1e-3));
        // 1,000 kWh in nine days and an hour, with a tenth lost, is 5.1 kW.
        assertThat(plan.neededWithBattery().kw()).isEqualTo(5 + 6);
        assertThat(plan.sizes())
                .map(size -> size.cost().meanDelayMinutes())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void anAcSiteNeedsWhatDeliversItsEnergyBeforeTheCarsLeave() throws IOException {
        ConnectionPlan plan = study("a,A,,,2,11,,4,,,", "A,1,08:00,16:00,22", "A,2,08:00,16:00,22")
                .connections()
                .get(0);

        assertThat(plan.unlimited().peakKw()).isEqualTo(22);
        assertThat(plan.needed().kw()).isEqualTo(6);
        assertThat(plan.listed().cost().undeliveredKwh()).isCloseTo(10 * (44 - 4 * 8), within(1e-6));
        assertThat(plan.isShort(PowerBounds.USUAL)).isTrue();
    }

    @Test
    void eachMonthsPeakLiesBetweenEvenChargingAndTheChargersFullPower() throws IOException {
        ConnectionPlan plan =
                study("a,A,,,1,150,,,,,", "A,1,10:00,11:00,50").connections().get(0);

        assertThat(plan.months())
                .containsExactly(
                        new ConnectionPlan.MonthPeak(YearMonth.of(2024, 1), 80, 50, 150),
                        new ConnectionPlan.MonthPeak(YearMonth.of(2024, 2), 80, 50, 150));
    }

    @Test
    void sitesThatAreBusyAtDifferentTimesLoseNothingOnASharedFeederAndHalfOnASplitOne() throws IOException {
        GridStudy grid =
                study("a,A,,,1,10,,,,east,10\nb,B,,,1,10,,,,east,", "A,1,08:00,12:00,40", "B,1,14:00,18:00,40");

        FeederPlan feeder = grid.feeders().get(0);
        assertThat(feeder.shared().lostOrLateKwh(feeder.unlimited())).isZero();
        assertThat(feeder.gainKwh()).isCloseTo(400, within(1e-3));
        assertThat(feeder.parts().stream().mapToDouble(FeederPlan.Part::bestKw).sum())
                .isCloseTo(10, within(1e-9));
        assertThat(feeder.peakKw()).isEqualTo(10);
    }

    @Test
    void aFeederNeedsWhatItsBusiestHourDoesAndNotTheSumOfItsConnections() throws IOException {
        GridStudy grid = study(
                "a,A,,,1,10,,,2,east,8\nb,B,,,1,10,,,,east,\nc,C,,,1,10,,,,east,",
                "A,1,08:00,12:00,40",
                "B,1,08:00,12:00,40",
                "C,1,14:00,18:00,40");

        assertThat(grid.feeders().get(0).neededKw()).isEqualTo(2 + 10 + 10);
    }

    @Test
    void aConnectionThatIsTooSmallComesBeforeALargerOneAndItsLimitIsAmongTheSizes() throws IOException {
        GridStudy grid = study("a,A,,,1,50,,,,,\nb,B,,,1,10,,2.5,,,", "A,1,08:00,09:00,40", "B,1,08:00,12:00,40");

        assertThat(grid.connections()).map(ConnectionPlan::id).containsExactly("b", "a");
        assertThat(grid.connections().get(0).sizes())
                .map(ConnectionPlan.Size::kw)
                .contains(2.5);
        assertThat(GridText.summary(grid)).doesNotContainKey("Check");
        assertThat(GridText.summary(grid).get("Finding")).contains("peaks at 2.5 kW");
    }

    @Test
    void aPeakAboveTheListedChargersIsCalledOut() throws IOException {
        assertThat(GridText.summary(study("a,A,,,1,25,,,,,", "A,1,08:00,09:00,40"))
                        .get("Check"))
                .contains("The sessions at a take more than the chargers are said to give");
    }

    @Test
    void phaseTwoPassesOnWhatAConnectionCannotTake() throws IOException {
        FeederPlan feeder = study(
                        "a,A,,,1,10,,4,,east,10\nb,B,,,1,10,,,,east,", "A,1,08:00,16:00,64", "B,1,08:00,10:00,20")
                .feeders()
                .get(0);

        assertThat(feeder.parts())
                .map(part -> Stream.of(part.phaseOneKw(), part.phaseTwoKw(), part.bestKw())
                        .map(kw -> Text.fixed(kw, 1))
                        .toList())
                .containsExactly(List.of("8.0", "4.0", "4.0"), List.of("2.0", "6.0", "6.0"));
    }

    @Test
    void theLoadTableHasEveryQuarterHourAndKeepsANameAsText() throws IOException {
        List<List<String>> rows = GridTables.load(study("a,A,,,1,10,=1+1,,2,,", "A,1,08:00,12:00,5"))
                .toList();

        assertThat(rows.get(0)).containsExactly("window_start", "'=1+1");
        assertThat(rows.subList(1, 4))
                .containsExactly(
                        List.of("2024-01-27T08:00:00Z", "12"),
                        List.of("2024-01-27T08:15:00Z", "12"),
                        List.of("2024-01-27T08:30:00Z", "2"));
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row -> (Double.parseDouble(row.get(1)) - 2) / 4)
                        .sum())
                .isEqualTo(50);
    }

    /** A session is a charger, a connector, a start, an end and kWh. */
    private GridStudy study(String stations, String... sessions) throws IOException {
        Stream<String> rows = LocalDate.of(2024, 1, 27)
                .datesUntil(LocalDate.of(2024, 2, 6))
                .flatMap(day -> Stream.of(sessions).map(session -> session.replaceAll("\\d\\d:\\d\\d", day + "T$0Z")));
        Path log = Files.write(
                folder.resolve("log.csv"),
                Stream.concat(Stream.of("charger,connector,start,end,kwh"), rows)
                        .toList());
        return GridStudy.run(
                Examples.survey(log, Files.writeString(folder.resolve("list.csv"), LIST + stations)),
                GridSettings.USUAL,
                Examples.RUNNER);
    }
}
