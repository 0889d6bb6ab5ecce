package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.Wiring;
import dev.evac.producers.Fixtures;
import dev.evac.producers.cell.WiringText;
import dev.evac.producers.column.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits in amperes, and how chargers are controlled, in a station list. */
class ListedControlTest {
    private static final String OWN = "station,charger,lat,lon,places,kw,";
    private static final String LIMITS = OWN + "connection,grid_kw,grid_amps,volts,other_load_kw,feeder,feeder_amps";
    private static final String CONTROL = OWN + "phases,fallback_kw,limit_unit,stack_level,settle_seconds,volts";
    private static final String A = "a,A1,52,1,2,22,";
    private static final String B = "b,B1,53,1,2,7.4,";

    @TempDir
    Path folder;

    @Test
    void aLimitIsTheLowerOfItsKilowattsAndItsAmperesOnThreePhases() {
        Survey survey = list(LIMITS, A + "q,50,63 A,,,east,", B + "r,20,63,240,,east,100");

        assertThat(survey.stations())
                .extracting(SurveyedStation::phases)
                .containsOnly(new PhaseLimits(63.0, 100.0, 240));
        assertThat(survey.stations()).map(each -> each.connection().limitKw()).containsExactly(45.36, 20.0);
        assertThat(survey.stations()).map(each -> each.connection().feederKw()).containsOnly(72.0);
        assertThat(survey.readings()).anyMatch(reading -> reading.contains("balanced"));
    }

    @Test
    void theWrittenListKeepsWhatTheUserWrote() {
        Survey survey = list(
                CONTROL + ",grid_amps,feeder,feeder_amps", A + "l2 l3 l1,4.32,a,3,20,240,63,east,100", B + ",,,,,,,,");
        StationListWriter.write(survey, folder.resolve("own.csv"));

        Survey again = Survey.ofList(folder.resolve("own.csv"), SurveyOptions.DEFAULTS);

        assertThat(again.stations().get(0).terms().power().gridKw()).isNull();
        assertThat(again.stations())
                .extracting(SurveyedStation::phases)
                .containsExactly(new PhaseLimits(63.0, 100.0, 240), PhaseLimits.NONE);
        assertThat(again.stations())
                .map(each -> each.chargers().get(0).control())
                .containsExactly(
                        new ChargerControl(new Wiring(3, List.of(2, 3, 1)), 4.32, ChargerControl.Unit.A, 3, 20.0),
                        ChargerControl.USUAL);
    }

    @ParameterizedTest
    @CsvSource({
        "grid_amps, feeder_amps",
        "Grid (A), Feeder (A)",
        "Grid limit [A per phase], Feeder limit (amps)",
        "Connection (A), feeder_a"
    })
    void aHeaderInAmperesIsNeverTakenForKilowattsOrAName(String grid, String feeder) {
        SurveyedStation station = list(
                        "Site,kW," + grid + "," + feeder + ",Feeder,Grid (kVA),Grid (V),Phases,Fallback (kW)",
                        "Quay,22,63,100,east,40,220,L1+L2,0")
                .stations()
                .get(0);

        assertThat(station.phases()).isEqualTo(new PhaseLimits(63.0, 100.0, 220));
        assertThat(station.connection().limitKw()).isEqualTo(40);
        assertThat(station.connection().tree()).isEqualTo("feeder east");
        assertThat(station.chargers().get(0).control())
                .isEqualTo(new ChargerControl(new Wiring(2, List.of(1, 2)), 0.0, null, null, null));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3.0, 3", "3-phase, 3", "l2, L2", "L1L2L3, L1L2L3", "'L3, L1', L3L1"})
    void phasesAreACountOrLines(String cell, String written) {
        assertThat(WiringText.format(WiringText.parse(cell))).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q,,40 kW,,,,    | q,,,,,,         | line 2: "40 kW" in "grid_amps" is not a current in A
            q,,0,,,,        | q,,,,,,         | line 2: a grid_amps of 0 leaves cars under 1 kW
            q,,16,,,,       | q,,,,11,,       | line 2: a grid_amps of 16 leaves cars under 1 kW beside
            q,,63,,,,       | q,,80,,,,       | line 3: grid_amps differs
            q,,63,400,,,    | q,,,,,,         | line 2: "400" in "volts" is not the voltage from a phase to neutral
            q,,63,99,,,     | q,,,,,,         | line 2: "99" in "volts" is not a voltage from 100 to 350
            q,,,230,,e,80   | r,,,240,,e,     | line 3: volts differs
            q,,,,,,80       | q,,,,,,         | line 2: feeder_amps is given with no feeder
            q,,,,,e,80      | r,,,,,e,90      | line 3: feeder_amps differs
            q,,,,6,e,16     | r,,,,5,e,       | line 2: a feeder_amps of 16 leaves cars under 1 kW beside
            """)
    void aLimitThatMakesNoSenseIsRefusedWithItsLine(String a, String b, String message) {
        assertThatThrownBy(() -> list(LIMITS, A + a, B + b))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("list.csv " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L1L1,,,,,   | ,,,,,       | line 2: "L1L1" in "phases"
            ,-1,,,,     | ,,,,,       | line 2: "-1" in "fallback_kw"
            ,6 A,,,,    | ,,,,,       | line 2: "6 A" in "fallback_kw"
            ,,kW,,,     | ,,,,,       | line 2: "kW" in "limit_unit" is not A or W
            ,,,1.5,,    | ,,,,,       | line 2: "1.5" in "stack_level"
            ,,,,601,    | ,,,,,       | line 2: "601" in "settle_seconds"
            ,4,,,,      | ,,,,,       | at least 4.14 kW
            ,4.14,,,,   | ,1,,,,      | line 3: a fallback_kw of 1 is under 6 A on 1 phase,
            L1,1.38,,,, | 2,1,,,,120  | at least 1.44 kW
            """)
    void aChargersSettingThatMakesNoSenseIsRefused(String a, String b, String message) {
        assertThatThrownBy(() -> list(CONTROL, A + a, B + b))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMistakeInAmperesStopsAHandTypedListToo() {
        assertThatThrownBy(() -> list("Site,kW,grid_amps", "Quay,22,lots")).hasMessageContaining("line 2: \"lots\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {OWN, "Site,Charger,Latitude,Longitude,Ports,Power,"})
    void phasesAndVoltsThatWereNotWrittenForLoadControlNeverStopAList(String header) {
        Survey survey = list(
                header + "phases,volts,connection,grid_kw",
                A + "triphasé,400,q,60",
                "a,A2,52,1,2,22,3,230,,",
                "a,A3,52,1,2,22,3,240,,",
                B + "1,120,q,");

        assertThat(survey.stations()).map(each -> each.phases().volts()).containsOnly(230.0);
        assertThat(String.join(" ", survey.warnings()))
                .contains("triphasé", "neutral", "differ in volts", "volts differs");
    }

    @Test
    void aChargerWhoseConnectorsAreOnDifferentLinesCountsOnAll() {
        Survey survey = list("Site,Charger,Connector,kW,phases,stack_level", "Quay,Q1,1,7,L1,", "Quay,Q1,2,7,L2,4");

        assertThat(survey.stations().get(0).chargers().get(0).control())
                .isEqualTo(new ChargerControl(new Wiring(1, List.of()), null, null, 4, null));
    }

    @Test
    void aSurveyInSlotsAlsoHasEachStationAsItSharesPower() {
        Survey equal = list(LIMITS, A + "q,30,,,,,", B + "q,,,,,,");

        Survey slots = Survey.ofList(
                folder.resolve("list.csv"), new SurveyOptions(ReadOptions.DEFAULTS, null, null, null, Sharing.SLOTS));

        assertThat(slots.stations().stream().map(SurveyedStation::sharing))
                .containsExactlyElementsOf(
                        equal.stations().stream().map(SurveyedStation::station).toList());
    }

    private Survey list(String... lines) {
        return Survey.ofList(Fixtures.write(folder, "list.csv", lines), SurveyOptions.DEFAULTS);
    }
}
