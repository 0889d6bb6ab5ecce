package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.producers.Fixtures;
import dev.evac.producers.column.ReadOptions;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Connections, batteries and feeders in a station list. */
class ListedPowerTest {
    private static final String HEADER =
            "station,charger,lat,lon,places,kw,name,connection,grid_kw,battery_kwh,battery_kw,other_load_kw,feeder,feeder_kw,shared_kw";
    private static final String DC = "quay-dc,R1,52,1,2,50,Quay,";
    private static final String AC = "quay-ac,S1,52,1,2,7,Quay,";

    @TempDir
    Path folder;

    @Test
    void stationsThatNameOneConnectionShareWhatAnyOfThemSaysOfIt() {
        Survey survey = list(
                HEADER, DC + "q,0.08 MW,200,,,east,,60", AC + "q,,,50 kW,10,,,", "far,F1,53,1,1,50,Far,,,,,,east,90,");

        assertThat(Stream.of("quay-dc", "quay-ac"))
                .map(id -> Fixtures.station(survey, id).connection())
                .containsOnly(
                        new GridConnection("q", 80.0, 10, new SiteBattery(200, 50, 0.9), new Feeder("east", 90.0)));
        assertThat(Fixtures.station(survey, "quay-dc")
                        .station()
                        .supply()
                        .chargers()
                        .get(0)
                        .nameplateKw())
                .isEqualTo(60);
    }

    @Test
    void aLimitWithNoConnectionIsItsStationsAloneAlsoInTheWrittenList() {
        Survey written = written(list(HEADER, DC + ",60,,,,,,", AC + ",,,,,,,"));

        assertThat(Fixtures.station(written, "quay-dc").connection().limitKw()).isEqualTo(60);
        assertThat(Fixtures.station(written, "quay-ac").connection().limitKw()).isNull();
    }

    @Test
    void theWrittenListHasOneConnectionForEachSite() {
        Survey written = written(list(HEADER, DC + ",,,,,,,", AC + ",,,,,,,", "other,S2,53,1,2,7,Quay,,,,,,,,"));

        assertThat(written.stations())
                .map(each -> each.station().id() + " " + each.connection().id())
                .containsExactlyInAnyOrder("quay-dc quay", "quay-ac quay", "other other");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q,-5,,,,,,        | q,,,,,,,       | line 2: "-5" in "grid_kw" is not a power in kW
            q,,,,,,,          | q,lots,,,,,,   | line 3: "lots" in "grid_kw" is not a power in kW
            q,63 A,,,,,,      | q,,,,,,,       | line 2: "63 A" in "grid_kw" is not a power in kW
            q,,,,,,,          | q,0,,,,,,      | line 3: a grid_kw of 0 charges no car
            q,60,,,,,,        | q,70,,,,,,     | line 2: grid_kw differs from that at
            q,60,,,,,,        | q,,,,60,,,     | line 3: an other_load_kw of 60 leaves cars under 1 kW
            q,60,,100,,,,     | q,,,,,,,       | line 2: a battery of 100 kW holds no energy
            q,60,200,0,,,,    | q,,,,,,,       | line 2: a battery of 200 kWh cannot have 0 kW
            q,60,200,,,,,     | q,,,100000,,,, | line 3: a battery of 200 kWh cannot have 100
            q,,,,,,500,       | q,,,,,,,       | line 2: feeder_kw is given with no feeder
            q,,,,,east,,      | q,,,,,west,,   | line 2: feeder differs from that at
            q,,,,,east,50,    | r,,,,,east,60, | line 2: feeder_kw differs from that at
            q,,,,30,east,50,  | r,,,,20,east,, | line 2: a feeder_kw of 50 leaves cars under 1 kW beside
            q,,,,,,,0         | q,,,,,,,       | line 2: "0" in "shared_kw" is not a power of at least 1 kW
            """)
    void whatMakesNoSenseIsRefusedWithItsLine(String dc, String ac, String message) {
        assertThatThrownBy(() -> list(HEADER, DC + dc, AC + ac))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("list.csv " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q,60,,,,,,       | ,,,,,,,        | quay-ac beside quay-dc
            q-1,60,,,,,,     | Q 1,,,,,,,     | quay-ac beside quay-dc
            q,,,,,east,50,   | r,,,,,East,,   | check how its name is spelt (1: East at quay-ac)
            q,100000,,,,,,   | q,,,,,,,       | Check that it is in kW
            q,60 kVA,,,,,,   | q,,,,,,,       | power factor
            """)
    void aLikelySlipThatWouldFlatterASiteIsPointedOut(String dc, String ac, String message) {
        Function<Survey, String> said = survey -> survey.readings() + " " + survey.warnings();

        assertThat(said.apply(list(HEADER, DC + dc, AC + ac))).contains(message);
        assertThat(said.apply(list(HEADER, DC + "q,60,,,,east,50,", AC + "q,,,,,,,")))
                .doesNotContain(message);
    }

    @Test
    void inOtherPeoplesListsAConnectionIsATypeOfPlug() {
        Survey survey =
                list("Site name,Latitude,Longitude,Power kW,Connection", "Quay,52,1,50,CCS", "Mill,53,1,50,CCS");

        assertThat(survey.stations())
                .map(each -> each.connection().id())
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void withSlotsAStationHasItsPartOfTheLimitInWholeChargers() {
        Path list = Fixtures.write(
                folder, "list.csv", HEADER, "a,R1,52,1,4,50,A,q,240,110,,20,,,", "b,R2,52,1,4,50,B,q,,,,,,,");

        Survey survey = Survey.ofList(list, new SurveyOptions(ReadOptions.DEFAULTS, null, null, null, Sharing.SLOTS));

        assertThat(survey.stations())
                .map(each -> each.station().capacity())
                .containsExactly(new Capacity(2, 2, 4), new Capacity(2, 2, 4));
        assertThat(survey.stations()).allMatch(each -> each.station().supply() == null);
    }

    @ParameterizedTest
    @CsvSource({"60, 1", "49, 0"})
    void withSlotsAStationKeepsOneWhereTheWholeLimitPowersACar(int gridKw, int slots) {
        Path list = Fixtures.write(
                folder, "list.csv", HEADER, "a,R1,52,1,4,50,A,q," + gridKw + ",,,,,,", "b,R2,52,1,4,50,B,q,,,,,,,");

        Survey survey = Survey.ofList(list, new SurveyOptions(ReadOptions.DEFAULTS, null, null, null, Sharing.SLOTS));

        assertThat(survey.stations())
                .map(each -> each.station().capacity().slots())
                .containsExactly(slots, slots);
    }

    private Survey list(String... lines) {
        return Survey.ofList(Fixtures.write(folder, "list.csv", lines), SurveyOptions.DEFAULTS);
    }

    private Survey written(Survey survey) {
        StationListWriter.write(survey, folder.resolve("own.csv"));
        return Survey.ofList(folder.resolve("own.csv"), SurveyOptions.DEFAULTS);
    }
}
