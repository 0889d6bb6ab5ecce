package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.producers.Fixtures;
import dev.evac.producers.column.ReadOptions;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs whose columns must be judged by what they hold. */
class LogLayoutsTest {
    @TempDir
    Path folder;

    private Survey survey(String... lines) {
        return Fixtures.survey(Fixtures.write(folder, "log.csv", lines), ReadOptions.DEFAULTS);
    }

    /** Twelve days, on each of which all of {@code places} charge 6 kWh at once. "#" in them is the day. */
    private Survey daily(String header, String places, String... further) {
        List<String> lines = new ArrayList<>(List.of(header + ",start,end,kwh"));
        for (int day = 13; day < 25; day++) {
            for (String place : places.split(";", -1)) {
                lines.add(place.replace("#", "" + day) + ",2024-03-" + day + " 08:00,2024-03-" + day + " 10:00,6");
            }
        }
        lines.addAll(List.of(further));
        return survey(lines.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Site,Station Name              | X-01,Yard;X-02,Yard;X-03,Yard         | yard-ac 3
            Site,Device,Address            | X-01,1,2 Mill St;X-02,2,2 Mill St     | 2-mill-st-ac 2
            Location,Site,Charger          | Town,Quay,Q1;Town,Quay,Q2;Town,Mill,M1 | mill-ac 1, quay-ac 2
            Site,Station,Charger           | Quay,Post 1,11;Quay,Post 1,12;Quay,Post 2,21 | quay-ac 3
            Site,Station,Charger           | Quay,1,Q1;Mill,1,M1                   | mill-ac 1, quay-ac 1
            Station name,Station ID        | Quay,101;Quay,102;Mill,103            | mill-ac 1, quay-ac 2
            Charger name,Charger ID        | Quay,101;Quay,102;Mill,103            | mill-ac 1, quay-ac 2
            Site,Site ID,Charger           | Lidl,7,A1;Lidl,7,A2;Lidl,8,B1;Lidl,8,B2 | lidl-7-ac 2, lidl-8-ac 2
            Site,Charger,EVSE ID,Connector | Quay,Q,Q*1,1;Quay,Q,Q*2,1             | quay-ac 2
            Site,Charger,Address           | North,N1,2 Mill St;North,N2,2 Mill St;South,S1,2 Mill St;South,S2,2 Mill St | north-ac 4
            Charger,Latitude,Longitude     | A1,51,1;A2,51,1;B1,52,1               | a1-ac 2, b1-ac 1
            Charger,Location               | A1,POINT (1.25 51.25);A2,POINT (1.25 51.25) | a1-ac 2
            Site,Charger,Connector         | Quay,Q,Type 2;Quay,R,Type 2           | quay-ac 2
            Standort,Ladestation,Ladepunkt | Quay,LS1,1;Quay,LS1,2;Quay,LS2,1;Quay,LS2,2 | quay-ac 4
            Site,Address                   | X1,2 Mill St;X2,2 Mill St;X3,2 Mill St;X4,2 Mill St | 2-mill-st-ac 4
            Site,Charger                   | Quay,ref-#                            | quay-ac 1
            """)
    void aSiteGroupsChargers(String header, String places, String stations) {
        assertThat(Fixtures.stations(daily(header, places)).replace(" x 3.7", ""))
                .isEqualTo(stations);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Charger", "Connector", "Plug type", "Kind"})
    void aPlugTypeThatChangesFromSessionToSessionIsNoPlace(String column) {
        assertThat(Fixtures.stations(daily(
                        "Site," + column,
                        "Quay,Type 2",
                        "Quay,Schuko,2024-03-14 12:00,2024-03-14 14:00,4",
                        "Quay,Schuko,2024-03-20 12:00,2024-03-20 14:00,4")))
                .isEqualTo("quay-ac 1 x 3.7");
    }

    @Test
    void aColumnOfAnUnknownNameThatGroupsChargersIsSuggested() {
        assertThat(daily("Charger,Cortile", "A1,Nord;A2,Nord;B1,Sud").warnings())
                .anyMatch(warning -> warning.contains("--column site=\"Cortile\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Quay,Q,1,AC | Quay,Q,1,AC,2024-03-14 12:00,2024-03-14 12:10,9
            Quay,Q,1,AC | Quay,Q,1,CCS,2024-03-14 12:00,2024-03-14 14:00,6
            Quay,,,AC   | Quay,,,CCS,2024-03-14 12:00,2024-03-14 14:00,6
            Quay,Q,1,AC | Quay,Q,7,AC,2024-03-14 12:00,2024-03-14 14:00,6
            Quay,Q1,1,AC | Quay,Q7,1,AC,2024-03-14 12:00,2024-03-14 14:00,6
            Quay,11,1,AC | Qauy,11,1,AC,2024-03-14 12:00,2024-03-14 14:00,6
            Quay,Q,,AC  | Quay,Q,,AC,2024-03-14 09:00,2024-03-20 14:00,6
            """)
    void oneOddRowDecidesNoSiteClassPowerOrPlace(String usual, String odd) {
        assertThat(Fixtures.stations(daily("Site,Charger,Connector,Type", usual, odd)))
                .isEqualTo("quay-ac 1 x 3.7");
    }

    @Test
    void aChargerThatFollowsAnotherUnderAnyNameAddsNoPlaceButOneBesideItDoes() {
        String[] log = Stream.concat(
                        Stream.of("site,charger,start,end,kwh"),
                        IntStream.range(10, 30)
                                .mapToObj(day -> Stream.of("Stays", day < 20 ? "Old" : "New")
                                        .map(id -> "Quay," + id + ",2024-03-" + day + " 08:00,2024-03-" + day
                                                + " 10:00,6"))
                                .flatMap(Function.identity()))
                .toArray(String[]::new);

        assertThat(Fixtures.stations(survey(log))).isEqualTo("quay-ac 2 x 3.7");
        assertThat(survey(log).warnings()).anyMatch(warning -> warning.contains("New after Old at Quay"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fine,Inizio               | 2024-03-15 00:15,2024-03-14 23:30     | true
            Start,Fine                | 2024-03-14 23:30,2024-03-15 00:15     | true
            Inizio,End                | 2024-03-14 23:30,2024-03-15 00:15     | true
            D1,T1,D2,T2               | 14/03/2024,23:30,15/03/2024,00:15     | true
            T1,D1,T2,D2               | 23:30,3/14/2024,00:15,3/15/2024       | true
            D2,D1,T2,T1               | 2024-03-15,2024-03-14,00:15,23:30     | true
            Nr,D1,T1,D2,T2            | 50230,14/03/2024,23:30,15/03/2024,00:15 | true
            Fine,Inizio               | 45366.0104166667,45365.9791666667     | true
            Date,Plug in time,Charge start time,Unplug time | 2024-03-14,23:30,23:40,00:15 | false
            Date de branchement,Date de débranchement | 2024-03-14 23:30,2024-03-15 00:15 | false
            Startdatum,Kl,Slutdatum,Kl | 2024-03-14,23.30,2024-03-15,00.15    | false
            Opened,Closed             | 2024-03-14 23:30,2024-03-15 00:15     | true
            Start date,Ora,End date,Ora | 2024-03-14,23:30,2024-03-15,00:15   | false
            Start date,Time,End date,Time | 2024-03-14,23:30,2024-03-15,00:15 | false
            Start date,Connection time,Start time,End time | 2024-03-14,0:45:00,23:30,00:15 | false
            Charge start,Transaction start,Charge end,Transaction end | 2024-03-14 23:40,2024-03-14 23:30,2024-03-14 23:50,2024-03-15 00:15 | false
            Start,Connected at,End,Unplugged | 2024-03-14 23:40,2024-03-14 23:30,2024-03-14 23:50,2024-03-15 00:15 | false
            """)
    void theStartAndTheEndAreFound(String header, String cells, boolean byOrder) {
        Survey survey = survey("site," + header + ",kwh", "Quay," + cells + ",5");

        assertThat(List.of(survey.counts().firstStart(), survey.counts().lastEnd()))
                .containsExactly(Fixtures.at("2024-03-14T23:30:00Z"), Fixtures.at("2024-03-15T00:15:00Z"));
        assertThat(survey.readings().toString().contains("always comes first")).isEqualTo(byOrder);
    }

    @Test
    void aChargerThatOneRowPutsAtAnotherSiteStaysAtItsOwn() {
        assertThat(Fixtures.stations(
                        daily("Site,Charger", "Quay,CP11;Mill,CP21", "Mill,CP11,2024-03-14 09:00,2024-03-14 11:00,6")))
                .isEqualTo("mill-ac 1 x 3.7, quay-ac 1 x 3.7");
    }

    @Test
    void aSiteNameThatIsTakenAsMistypedIsNamed() {
        assertThat(daily("Site,Charger", "Quay,CP11", "Qauy,CP11,2024-03-14 12:00,2024-03-14 14:00,6")
                        .warnings())
                .anyMatch(warning -> warning.contains("mistyped") && warning.contains("(1: Qauy)"));
    }

    @Test
    void momentsOfUnknownNamesAroundTheSessionAreSuggested() {
        assertThat(survey(
                                "site,Dentro,start,end,Fuori",
                                "Quay,2024-03-14 08:00,2024-03-14 09:00,2024-03-14 10:00,2024-03-14 11:00")
                        .warnings())
                .anyMatch(warning -> warning.contains("--column start=\"Dentro\" --column end=\"Fuori\""));
    }

    @Test
    void rowsOfFormulaErrorsHideNoLogAndAreNoLostSessions() {
        Survey survey = daily(
                "Charger", "A", Collections.nCopies(40, "#N/A,#N/A,#REF!,17").toArray(String[]::new));

        assertThat(survey.counts().skipped()).isEqualTo(Map.of("not_a_session", 40L));
        assertThat(survey.warnings()).noneMatch(warning -> warning.contains("busier"));
    }

    @ParameterizedTest
    @CsvSource({"2024-%2$02d-%1$02d,true", "2024-%1$02d-%2$02d,false"})
    void swappedDatesShowWithNoOvernightStayToo(String early, boolean swapped) {
        Survey survey = survey(Stream.concat(
                        Stream.of("site,start,duration,kwh"),
                        IntStream.rangeClosed(1, 20)
                                .mapToObj(day -> "Quay,"
                                        + String.format(Locale.ROOT, day > 12 ? "2024-%02d-%02d" : early, 3, day)
                                        + " 08:00,1:00,5"))
                .toArray(String[]::new));

        assertThat(survey.warnings().toString().contains("day and month")).isEqualTo(swapped);
    }

    @ParameterizedTest
    @CsvSource({"+01:00,+02:00,CET", "-08:00,-07:00,PST8PDT", "+05:30,+05:30,+05:30", "Z,+01:00,WET", "Z,Z,Z"})
    void aLogThatStatesItsOffsetsHasItsOwnLocalTime(String winter, String summer, ZoneId zone) {
        Survey survey = survey(
                "site,start,duration,kwh",
                "Quay,2024-01-15T23:30" + winter + ",1:00,5",
                "Quay,2024-07-15T08:00" + summer + ",1:00,5");

        assertThat(survey.counts().zone()).isEqualTo(zone);
        assertThat(survey.counts().show(survey.counts().firstStart())).isEqualTo("2024-01-15T23:30:00" + winter);
    }

    @Test
    void ofExportedOutcomesTheServedDriversOfOneRunAreSessions() {
        Survey survey = survey(
                "run,zone,driver,try_number,arrived_at,station,result,wait_seconds,left_at,kwh,charger,undelivered_kwh",
                "r-dynamic,z,1,1,2024-03-14T10:00:00.000Z,mill-dc,served,0.0,2024-03-14T11:00:00.000Z,9.0,,0.0",
                "r-flat,z,1,1,2024-03-14T10:00:00.000Z,quay-dc,served,0.0,2024-03-14T11:00:00.000Z,9.0,,0.0",
                "r-flat,z,2,1,2024-03-14T10:10:00.000Z,quay-dc,blocked,60.0,2024-03-14T10:11:00.000Z,7.0,,",
                "r-flat,z,3,1,2024-03-14T10:50:00.000Z,quay-dc,served,600.0,2024-03-14T12:00:00.000Z,8.0,,0.0");

        assertThat(survey.counts().skipped()).isEqualTo(Map.of("other_run", 1L, "not_served", 1L));
        assertThat(survey.counts().kwh()).isEqualTo(17);
        assertThat(Fixtures.stations(survey)).startsWith("quay-dc 1 x");
    }
}
