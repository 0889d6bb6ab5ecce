package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.Access;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Surface;
import dev.evac.producers.Fixtures;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.list.StationList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lists say of sites, places, class, power and status, however they say it. "~" parts the lines of a file. */
class ListLayoutsTest {
    @TempDir
    Path folder;

    private Path file(String lines) {
        return Fixtures.write(folder, "list", lines.replace('\'', '"').split("~", -1));
    }

    private Survey survey(String lines) {
        return Fixtures.survey(file(lines), ReadOptions.DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,lat,lon~A,51,1~B,51,1~C,51.01,1                                      | a-ac 2, c-ac 1
            name,lat,lon~A,51,1~B,51.00015,1~C,51.0003,1                              | a-ac 3
            name,operator,lat,lon~A,Volt,51,1~A,Ohm,51.0001,1~B,Volt,51,1 | a-ac-* 1, a-ac-* 2
            name,site id,address~A,1,2 Mill St~B,2,2 Mill St.~C,3,4 Mill St           | a-ac 2, c-ac 1
            name,address,lat,lon~A,2 Mill St,51,1~B,2 Mill St,53,1                    | a-ac 1, b-ac 1
            name,address,city~A,1 High St,Leeds~B,1 High Street,Leeds~C,1 High St,Hull~D,TBC,Hull~E,TBC,Hull | a-ac 2, c-ac 1, d-ac 1, e-ac 1
            name,access,lat,lon~A,public,51,1~B,staff only,51,1                       | a-ac 1, b-ac 1
            name,connection,grid_kw,lat,lon~A,north,50,51,1~B,south,20,51,1           | a-ac 1, b-ac 1
            name,Location~A,POINT (1.5 51.5)~B,'(51.5000, 1.5000)'~C,POINT Z (2 52 9) | a-ac 2, c-ac 1
            name,facility,lat,lon~A,Hotel,51,1~B,Hotel,52,1~C,Hotel,53,1              | a-ac 1, b-ac 1, c-ac 1
            [{'attributes': {'name': 'A'}, 'geometry': {'x': 1, 'y': 51}}, {'attributes': {'name': 'B'}, 'center': {'lat': 51, 'lon': 1}}] | a-ac 2
            [{'id': 1, 'name': 'A', 'bays': 3, 'chargers': [{'id': 'x', 'kw': 7}, {'id': 'y', 'kw': 7}, {'id': 'z', 'kw': 50}]}] | a-ac 2 x 7, a-dc 1 x 50
            """)
    void rowsAtOnePositionOrAddressOfOneOperatorAreOneSite(String lines, String stations) {
        assertThat(Fixtures.stations(survey(lines))).isEqualTo(stations);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Connectors~'2 x CCS 150kW, 2 x CHAdeMO 50 kW, 4 x Type 2 22 kW'           | a-ac 4 x 22, a-dc 2 x 150
            Connectors~'Type 2 (7,4 kW) x2; Schuko x2'                                | a-ac 2 x 7.4
            Connectors~'1x CCS 50 kW, 1x CHAdeMO 50 kW, 1x Type 2 43 kW'              | a-dc 1 x 50
            Connectors~'CCS, CHAdeMO, CCS, CHAdeMO'                                   | a-dc 2
            Connectors,Bays~'CCS 50 kW + Type 2 22 kW',2                              | a-ac 1 x 22, a-dc 1 x 50
            Connectors,kW~4,11                                                        | a-ac 4 x 11
            Equipment,Num_installed,Num_planned~CCS 50 kW,3,9                         | a-dc 3 x 50
            No. of EV charge points installed,Charger level~4,3                       | a-dc 4
            Charger level~3-fast                                                      | a-dc 1
            Charger level,kW~3-phase,11                                               | a-ac 1 x 11
            Details~'Type-2 AC Socket 22kW (x2, 1 Occupied, 1 Available) Free parking' | a-ac 2 x 22
            Details~'Type 2 22 kW, 4 sockets, 3 hours at most'                        | a-ac 4 x 22
            Details~'2 x Type 2 7 kW, 2 bays, 24 hour access'                         | a-ac 2 x 7
            Details~'Bring a Type 2 cable, 3 hours at most'                           | a-ac 1
            Connectors~'2 Type 2, 2 Tesla'                                            | a-ac 4
            Connectors~4 sockets                                                      | a-ac 4
            Connectors~'2 Normal, 1 Rapid'                                            | a-ac 2, a-dc 1
            Tipus~CCS Combo2+ChadeMO+MENNEKES.M                                       | a-dc 1
            Notes~'On level 3, by the 2 lifts'                                        | a-ac 1
            Installed,Type~0,Rapid                                                    | (a-dc 0)
            Installed,Type,Number of chargers,Number of ports~2020-01-20,Slow,2,4     | a-ac 4
            CCS,CHAdeMO,Type 2,Power~Yes,Yes,No,50                                    | a-dc 1 x 50
            CCS,Type 2,Ports~no,x,2                                                   | a-ac 2
            Slow,Fast,Rapid~1,2,1                                                     | a-ac 3, a-dc 1
            7kW chargers,50kW chargers~4,2                                            | a-ac 4 x 7, a-dc 2 x 50
            capacity,socket:type2,socket:type2:output,socket:type2_combo,socket:chademo~4,2,22 kW,2,2 | a-ac 2 x 22, a-dc 2
            socket:tesla_supercharger,socket:tesla_supercharger:output~8,250000 W     | a-dc 8 x 250
            capacity,socket:type2~22 kW,2                                             | a-ac 2 x 22
            Plug type,Plan,kW~Type 2,Standard,120                                     | a-dc 1 x 120
            Type 2,CCS,kW~4,2,150                                                     | a-ac 4, a-dc 2 x 150
            CHAdeMO,Type 2~x,                                                         | a-dc 1
            CCS,Type 2~ja,nein                                                        | a-dc 1
            Capacity (kW),Number of connectors~150,4                                  | a-dc 4 x 150
            Capacity~22                                                               | a-ac 1 x 22
            Charge points~CCS 150 kW (4x)                                             | a-dc 4 x 150
            AC points,DC points,AC kW,DC kW~2,6,11,150                                | a-ac 2 x 11, a-dc 6 x 150
            Number of chargers,Sockets per charger,kW~3,2,7                           | a-ac 6 x 7
            socket:nacs,socket:nacs:output~6,250 kW                                   | a-dc 6 x 250
            Status,kW~Installed (planned upgrade),7                                   | a-ac 1 x 7
            Status,kW~In aanbouw,7                                                    | (a-ac 1 x 7)
            Status,kW~Planned for 2030,7                                              | (a-ac 1 x 7)
            Stage,kW~Under construction,7                                             | (a-ac 1 x 7)
            Status,kW~Temporarily unavailable,7                                       | a-ac 1 x 7
            disused:amenity,kW~charging_station,7                                     | (a-ac 1 x 7)
            station_deux_roues,prise_type_combo_ccs~true,true                         | a-dc 1
            bicycle,socket:type2~yes,2                                                | a-ac 2
            """)
    void aRowSaysItsPlacesClassPowerAndStatus(String lines, String stations) {
        assertThat(Fixtures.stations(survey("name,lat,lon," + lines.replace("~", "~A,51,1,"))))
                .isEqualTo(stations);
    }

    @ParameterizedTest
    @CsvSource({"motorcar,no", "bicycle,designated", "Vehicle type,Motorcycles", "parking_restrictions,[MOTORCYCLES]"})
    void aBayForTwoWheelersIsLeftOutAndCounted(String column, String value) {
        Survey survey = survey("name,lat,lon," + column + "~A,51,1," + value + "~B,52,1,");

        assertThat(Fixtures.stations(survey)).isEqualTo("b-ac 1");
        assertThat(survey.warnings())
                .anyMatch(warning -> warning.contains("motorcycles") && warning.contains("line 2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'StatusTypeID': 50, 'Connections': [{'ConnectionTypeID': 33, 'PowerKW': 150, 'Quantity': 2}, {'ConnectionTypeID': 25, 'Amps': 32, 'Voltage': 230}] | a-ac 1 x 7.4, a-dc 2 x 150
            'StatusTypeID': 150, 'Connections': [{'CurrentTypeID': 30, 'PowerKW': 20}]   | (a-dc 1 x 20)
            'StatusTypeID': 0, 'Connections': [{'CurrentTypeID': 30, 'PowerKW': 20}]     | a-dc 1 x 20
            'Connections': [{'PowerKW': 11}, {'PowerKW': 22, 'StatusTypeID': 200}]      | a-ac 1 x 11
            'evses': [{'connectors': [{'power_type': 'AC_2_PHASE', 'max_voltage': 230, 'max_amperage': 16}]}]       | a-ac 1 x 7.4
            'evses': [{'connectors': [{'power_type': 'AC_2_PHASE_SPLIT', 'max_voltage': 240, 'max_amperage': 30}]}] | a-ac 1 x 7.2
            'evses': [{'connectors': [{'power_type': 'AC_3_PHASE', 'voltage': 400, 'amperage': 16}]}]               | a-ac 1 x 11.1
            'evses': [{'connectors': [{'power_type': 'AC_3_PHASE', 'max_electric_power': 22000}, {'power_type': 'DC', 'max_electric_power': 50000}]}] | a-dc 1 x 50
            """)
    void aListOfConnectorsInJsonIsRead(String members, String stations) {
        assertThat(Fixtures.stations(survey("[{'name': 'A', 'lat': 51, 'lon': 1, " + members + "}]")))
                .isEqualTo(stations);
    }

    @Test
    void aStatusOfZeroIsANoOnlyWhereTheColumnHasNoOtherCodes() {
        Survey coded = survey("name,lat,lon,status~A,51,1,0~B,52,1,3");

        assertThat(Fixtures.stations(coded)).isEqualTo("a-ac 1, b-ac 1");
        assertThat(coded.warnings()).anyMatch(warning -> warning.contains("Statuses that evac does not know"));
        assertThat(Fixtures.stations(survey("name,lat,lon,status~A,51,1,0~B,52,1,1")))
                .isEqualTo("(a-ac 1), b-ac 1");
    }

    @Test
    void aSecondHeaderInOtherWordsIsNoStation() {
        Survey survey = survey("name,lat,lon,ports~name,lat,lon,ports (see note)~A,51,1,2");

        assertThat(Fixtures.stations(survey)).isEqualTo("a-ac 2");
        assertThat(survey.warnings())
                .anyMatch(warning -> warning.contains("column names") && warning.contains("line 2"));
    }

    @Test
    void aDayWithTwoPeriodsInOcpiKeepsBothAndEvOnlyBaysArePublic() {
        SurveyedStation station = survey("""
                [{'name': 'A', 'publish': true, 'evses': [{'uid': '1', 'parking_restrictions': ['EV_ONLY']}], 'opening_times': {'regular_hours': [
                {'weekday': 1, 'period_begin': '08:00', 'period_end': '12:00'}, {'weekday': 1, 'period_begin': '14:00', 'period_end': '18:00'}]}}]""").stations().get(0);

        assertThat(station.terms().hours().format()).isEqualTo("Mo 08:00-12:00,14:00-18:00");
        assertThat(station.station().access()).isEqualTo(Access.PUBLIC);
    }

    @ParameterizedTest
    @CsvSource({"0.0003,true", "0.003,false"})
    void aStationForEachChargerWithNeighboursAFewMetresAwayIsWarnedOf(double step, boolean warned) {
        String rows = IntStream.range(0, 6)
                .mapToObj(i -> "~Post " + i + "," + (51 + i * step) + ",1")
                .collect(Collectors.joining());

        assertThat(survey("name,lat,lon" + rows).warnings().toString().contains("nearly as many stations"))
                .isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSitesCountIsItsPlacesOnceHoweverManyRowsItHasAndWhereverTheyStand(int rowsOfASite) {
        String rows = IntStream.range(0, 2400 * rowsOfASite)
                .mapToObj(i -> "~S" + i % 2400 + ",P" + i + ",2")
                .collect(Collectors.joining());

        assertThat(survey("id_station,id_pdc,nbre_pdc" + rows).stations().stream()
                        .mapToInt(each -> each.station().capacity().places())
                        .sum())
                .isEqualTo(4800);
    }

    @Test
    void aStatusThatIsNotKnownIsNamed() {
        assertThat(survey("name,kw,status~A,7,Mothballed~B,7,Available").warnings())
                .anyMatch(warning -> warning.endsWith("(1: \"Mothballed\")."));
    }

    @Test
    void oneMistypedPositionDoesNotMoveAStation() {
        assertThat(survey("site id,lat,lon~7,15,1~7,51,1~7,51,1")
                        .stations()
                        .get(0)
                        .station()
                        .position())
                .isEqualTo(Point.ofLatLon(51, 1));
    }

    @Test
    void theOrderOfTheRowsChangesNoSite() {
        Random random = new Random(1);
        List<String> rows = IntStream.range(0, 300)
                .mapToObj(i -> "~Post " + i % 3 + "," + (51 + random.nextInt(400) / 1e4) + ","
                        + (1 + random.nextInt(400) / 1e4))
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> before = Fixtures.replayed(survey("name,lat,lon" + String.join("", rows)));
        Collections.shuffle(rows, random);

        assertThat(Fixtures.replayed(survey("name,lat,lon" + String.join("", rows))))
                .isEqualTo(before)
                .hasSizeBetween(30, 290);
    }

    @Test
    void whatIsNearIsFoundAcrossTheCellsOfTheGridAtAnyLatitude() {
        Random random = new Random(2);
        for (double lat : new double[] {0, -45, 70}) {
            List<Point> points = Stream.generate(
                            () -> Point.ofLatLon(lat + random.nextDouble() / 50, random.nextDouble() / 20 - 0.025))
                    .limit(200)
                    .toList();
            Nearby<Point> nearby = new Nearby<>(0.2);
            points.forEach(point -> nearby.add("key", point, point));

            points.forEach(from -> assertThat(nearby.find("key", from))
                    .containsExactlyInAnyOrderElementsOf(points.stream()
                            .filter(to -> Surface.GLOBE.miles(from, to) <= 0.2)
                            .toList()));
        }
    }

    @Test
    void aLiveStationIsNotSplitWhereANewFolderWouldHaveTwo() {
        StationList list = Survey.readList(
                file("site id,name,operator,charger,lat,lon~L,A,Volt,1,51,1~L,B,Ohm,2,52,1"), SurveyOptions.DEFAULTS);
        ServedStation served = new ServedStation("a-ac", "A", SpeedClass.AC, Point.ofLatLon(51.5, 1), Set.of("1", "2"));

        assertThat(Fixtures.stations(Survey.ofList(list, SurveyOptions.DEFAULTS, List.of())))
                .isEqualTo("a-ac 1, b-ac 1");
        assertThat(Fixtures.stations(Survey.ofList(list, SurveyOptions.DEFAULTS, List.of(served))))
                .isEqualTo("a-ac 2");
    }

    @Test
    void liveNamesakesAtOnePointStayApartWhereTheirChargersAreNotKnown() {
        StationList list = Survey.readList(file("site id,name,lat,lon~1,A,51,1~2,A,51,1"), SurveyOptions.DEFAULTS);
        List<ServedStation> served = Stream.of("a-ac", "a-ac-2")
                .map(id -> new ServedStation(id, "A", SpeedClass.AC, Point.ofLatLon(51, 1), Set.of()))
                .toList();

        assertThat(Fixtures.stations(Survey.ofList(list, SurveyOptions.DEFAULTS, served)))
                .isEqualTo("a-ac 1, a-ac-2 1");
    }

    @Test
    void anExportedTableOfStationsIsReadForOneRun() {
        assertThat(
                        Fixtures.stations(
                                survey(
                                        "run,station,name,listed_at,lat,lon,speed_class,places,kw,connection"
                                                + "~r-steer,quay-dc,Quay,2024-03-14T10:00:00Z,51,1,dc,2,50,q~r-flat,quay-dc,Quay,2024-03-14T10:00:00Z,51,1,dc,2,50,q")))
                .isEqualTo("quay-dc 2 x 50");
    }
}
