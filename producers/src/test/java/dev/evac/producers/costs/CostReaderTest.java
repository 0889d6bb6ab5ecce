package dev.evac.producers.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostReaderTest {
    private static final ZoneId LONDON = ZoneId.of("Europe/London");

    @TempDir
    private Path folder;

    @Test
    void theExampleAsAFileIsTheDefaultsWithNoGuess() {
        CostSheet guessed = CostReader.read(null, LONDON, null);

        CostSheet given =
                CostReader.read(Path.of(System.getProperty("evac.root"), "examples/costs.toml"), LONDON, null);

        assertThat(given).usingRecursiveComparison().ignoringFields("guesses").isEqualTo(guessed);
        assertThat(given.guesses()).isEmpty();
        assertThat(guessed.guesses()).hasSize(11);
    }

    @Test
    void onlyWhatAFileLeavesOutIsAGuess() throws IOException {
        CostSheet costs = read(
                "[connection]/cost_per_kw = 75/[energy]/price = 0.1/[battery]/kwh = 0/[[charger]]/kw = 22/cost = 3000");

        assertThat(costs.connection().perKw()).isEqualTo(75);
        assertThat(costs.energy().lowestPrice()).isEqualTo(0.1);
        assertThat(costs.energy().nextChangeAfter(0)).isEqualTo(Times.NEVER);
        assertThat(costs.battery()).isNull();
        assertThat(costs.chargers()).containsExactly(new CostSheet.ChargerOffer(SpeedClass.AC, 22, 1, 3000));
        assertThat(costs.guesses())
                .contains("connection.step_kw", "price")
                .doesNotContain("connection.cost_per_kw", "energy", "battery", "charger");
    }

    @Test
    void bandsFollowTheLocalClockOverMidnightAndAChangeOfTheClocks() throws IOException {
        PriceSchedule energy = read("[energy]/price = 0.3/[[energy.band]]/hours = '23:00-06:00'/price = 0.1")
                .energy();

        assertThat(energy.priceAt(time("2025-03-29T22:30:00Z"))).isEqualTo(0.3);
        assertThat(energy.priceAt(time("2025-03-30T22:30:00Z"))).isEqualTo(0.1);
        assertThat(energy.nextChangeAfter(time("2025-03-29T23:00:00Z"))).isEqualTo(time("2025-03-30T05:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[charger]]/kw = 50                       | line 1: [charger] has no cost
            [[charger]]/kw = 50/cost = '£40,000'      | line 3: cost must be a number
            [[charger]]/kw = 50/cost = 40,000         | line 3: this is not TOML
            [connection]/cost_per_kwh = 1             | line 2: "cost_per_kwh" is not a key of [connection]
            [upkeep]/yearly_share = 5                 | line 2: yearly_share must be from 0 to 1
            [battery]/kwh = 200                       | [battery] has no kw
            price = nan                               | line 1: price must be from
            currency = '£'                            | line 1: currency must be a code
            [energy]/price = 1/[[energy.band]]/hours = 'night'/price = 2 | line 4: hours must be days and times
            [energy]/price = 1/[[energy.band]]/hours = '08:00-12:00'/price = 2/[[energy.band]]/hours = 'Sa 11:00-13:00'/price = 2 | line 7: these hours overlap those at
            item,cost/charger,40000                   | is not a cost file
            """)
    void aFaultIsPlacedAndExplained(String lines, String message) {
        assertThatThrownBy(() -> read(lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("costs.toml", message);
    }

    private CostSheet read(String lines) throws IOException {
        return CostReader.read(Files.writeString(folder.resolve("costs.toml"), lines.replace('/', '\n')), LONDON, null);
    }

    private static long time(String moment) {
        return Instant.parse(moment).toEpochMilli();
    }
}
