package dev.evac.producers.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.chain.Chain;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Surface;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    private static final String SMALL = """
            [defaults]
            mu = 2
            slots = 4
            [[station]]
            id = "a"
            lat = 52.2
            lon = -1.1
            [[station]]
            id = "b"
            lat = 52.3
            lon = -1.1
            [demand]
            rate = 10
            """;

    private static final String IN_KW = "connectors = 4~kw = 100~kwh = 25~connection = 'hub'~grid_kw = 300";

    @TempDir
    private Path folder;

    @Test
    void thePapersScenarioHasThePapersValues() {
        Scenario paper = Scenario.of(ScenarioText.paper());

        assertThat(slots(paper.study())).containsExactly(6, 13, 13, 3, 4);
        assertThat(slots(paper.withEvenSlots())).containsExactly(7, 8, 8, 8, 8);
        assertThat(paper.study().network().zones()).hasSize(1);
        assertThat(paper.study().pricing()).isEqualTo(Pricing.PAPER);
        assertThat(paper.study().preferences()).isEqualTo(Preferences.PAPER);
        assertThat(paper.study().behaviour()).isEqualTo(Behaviour.PAPER);
    }

    @Test
    void aShortFileGetsTheRulesForRealNetworksAndNoRevenue() {
        Study study = read(SMALL).study();

        assertThat(study.network().surface()).isEqualTo(Surface.GLOBE);
        assertThat(study.tariff()).isEqualTo(Tariff.INDEX);
        assertThat(study.pricing()).isEqualTo(Pricing.REAL);
        assertThat(study.preferences()).isEqualTo(Preferences.REAL);
    }

    @Test
    void outagesThatOverlapAddUp() {
        Scenario scenario = read(SMALL + """
                [[outage]]
                station = "a"
                from_hour = 1
                hours = 3
                slots = 1
                [[outage]]
                station = "a"
                from_hour = 2
                hours = 1
                slots = 2
                [[outage]]
                station = "b"
                from_hour = 0
                hours = 5
                """);

        assertThat(scenario.study().changes())
                .extracting(change ->
                        change.station() + (change.time() - scenario.demand().start()) / Times.HOUR + ":"
                                + change.capacity().places())
                .containsExactly("a1:3", "a2:1", "a3:3", "a4:4", "b0:0", "b5:4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mu = 2        | mu = -2                             | line 2: mu must be from
            mu = 2        | MU = 2                              | line 2: "MU" is not a key of [defaults]. Write it as mu
            mu = 2        | mu = "2"                            | line 2: mu must be a number
            mu = 2        | mu = 2,5                            | line 2: this is not TOML
            mu = 2        | mu = nan                            | line 2: mu must be from
            mu = 2        | nu = 2                              | line 4: [station] has no mu
            slots = 4     | slots = 4.5                         | line 3: slots must be a whole number
            slots = 4     | slot = 4                            | line 3: "slot" is not a key of [defaults]. Use one of: slots,
            id = "b"      | id = "a"                            | line 9: an earlier station also has the id "a"
            lat = 52.3    | lat = 152.3                         | line 10: lat must be from -90 to 90
            lat = 52.3    | x = 3                               | line 10: positions are mixed
            id = "b"      | id = "b"~price = 3                  | line 4: [station] has no price
            rate = 10     | by_hour = [1, 2]                    | line 13: by_hour must have 24 rates, not 2
            rate = 10     | rate = 10~sine = { amplitude = 11 } | line 14: amplitude must be from 0 to 10
            rate = 10     | rate = 10~[[demand.area]]~lat = [53, 52]~lon = [0, 1] | line 15: lat: the upper end must be from 53
            rate = 10     | rate = 10~[[demand.area]]~lon = [52, 53]~lat = [-2, -1] | line 16: this area is
            rate = 10     | rate = 10~[drivers]~informed = 30   | line 15: informed must be from 0 to 1, not 30
            rate = 10     | rate = 10~[policy]~margin = 7       | line 15: margin must be from 0.01 to 1
            rate = 10     | rate = 10~[policy]~compare = ["x"]  | line 15: policy must be one of
            rate = 10     | rate = 10~[[outage]]~station = "z"  | line 15: no station has the id "z"
            [defaults]    | format = 2~[defaults]               | line 1: this evac reads scenarios of format 1
            """)
    void anErrorNamesItsLineAndCause(String good, String bad, String message) {
        assertThatThrownBy(() -> read(SMALL.replace(good, bad.replace('~', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("test.toml " + message);
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> read("name = " + "[".repeat(100_000))).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void aFileThatWindowsSavedReadsTheSame(String encoding, boolean marked) throws IOException {
        String text = "name = \"Größe\"\n" + SMALL;
        Path file = Files.write(
                folder.resolve("saved.toml"),
                ((marked ? "\uFEFF" : "") + text.replace("\n", "\r\n")).getBytes(encoding));

        assertThat(Scenario.of(ScenarioText.read(file))).isEqualTo(read(text));
    }

    @Test
    void settingStationsValuesKeepsTheComments() {
        ScenarioText edited =
                ScenarioText.paper().withStationValues(Map.of("2", Map.of("slots", 11L, "theta", 0.9)), "edited");

        assertThat(edited.text()).contains("# what one blocked try costs the operator");
        assertThat(slots(Scenario.of(edited).study())).containsExactly(6, 11, 13, 3, 4);
        assertThat(Scenario.of(edited)
                        .study()
                        .network()
                        .stations()
                        .get(1)
                        .terms()
                        .theta())
                .isEqualTo(0.9);
    }

    @Test
    void stationsInKwShareTheirConnectionAndHaveNoSlotsToMove() {
        Scenario scenario = read(SMALL.replace("mu = 2\nslots = 4", IN_KW.replace('~', '\n')));

        assertThat(scenario.study().network().stations()).hasSize(2).allSatisfy(station -> {
            assertThat(station.supply().connection())
                    .isEqualTo(GridConnection.unlimited("hub").withLimitKw(300.0));
            assertThat(Chain.at(station, station.capacity()).blocking(4))
                    .isCloseTo(Chain.sharing(4, 100, 150, 25).blocking(4), within(1e-12));
        });
        assertThatThrownBy(scenario::withEvenSlots).hasMessageContaining("has no slots");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grid_kw = 300 | grid_kw = 0                 | line 6: a grid_kw of 0 charges no car
            grid_kw = 300 | grid_kw = -1                | line 6: grid_kw must be from
            grid_kw = 300 | battery_kw = 50             | line 6: a battery of 50 kW holds no energy
            grid_kw = 300 | grid_kw = 300~slots = 2     | line 7: slots is for a station with slots
            grid_kw = 300 | grid_kw = 300~mu = 5        | line 7: mu leaves too little time for kwh at kw. Lower it to 4
            kwh = 25      | price = 1                   | line 7: a station in kW needs connectors, kw and kwh. Add kwh
            """)
    void anErrorInKwNamesItsLineAndCause(String good, String bad, String message) {
        anErrorNamesItsLineAndCause("mu = 2\nslots = 4", IN_KW.replace(good, bad), message);
    }

    private static Scenario read(String text) {
        return Scenario.of(new ScenarioText("test.toml", text));
    }

    private static List<Integer> slots(Study study) {
        return study.network().stations().stream()
                .map(station -> station.capacity().slots())
                .toList();
    }
}
