package dev.evac.producers.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Point;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TariffReaderTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("evac.root"), "examples/tariffs.toml");
    private static final Station RAPID =
            Station.of("r", new Point(0, 0), Capacity.ofPlaces(1), Service.of(2, 2), Terms.at(1));

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "2026-07-06T14:59:00Z, 0.65", "2026-07-06T15:00:00Z, 0.79", "2026-01-05T15:00:00Z, 0.65",
        "2026-01-10T17:00:00Z, 0.65", "2026-01-11T23:30:00Z, 0.45", "2026-01-12T05:59:00Z, 0.45"
    })
    void theExampleGoesByLondonsClockAndOverMidnight(Instant time, double price) {
        assertThat(TariffReader.read(EXAMPLE).at(RAPID, null).schedule().priceAt(time.toEpochMilli()))
                .isEqualTo(price);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Mo-Fr 07:00-09:00; Mo-Fr 16:00-19:00;",
                "Mo-Fr 07:00-09:00,16:00-19:00",
                "Monday to Friday 7am-9am; Mon–Fri 4pm-7pm"
            })
    void eachRuleOfABandAddsToTheOthers(String hours) throws IOException {
        PriceSchedule schedule =
                edited("Mo-Fr 16:00-19:00", hours).at(RAPID, null).schedule();

        assertThat(Stream.of("08", "12", "17")
                        .map(hour -> schedule.priceAt(
                                Instant.parse("2026-01-06T" + hour + ":00:00Z").toEpochMilli())))
                .containsExactly(0.79, 0.65, 0.79);
    }

    @Test
    void aNameBeatsAClassAndAStationsZoneBeatsTheFiles() throws IOException {
        TariffBook book =
                edited("id = \"standard\"", "id = \"standard\"\nstations = [\"r\", \"typo\"]\ntax_percent = 5");

        assertThat(book.at(RAPID, ZoneId.of("Asia/Tokyo")))
                .extracting(
                        ChargingTariff::id,
                        ChargingTariff::timeZone,
                        ChargingTariff::taxPercent,
                        ChargingTariff::taxIncluded)
                .containsExactly("standard", "Asia/Tokyo", 5.0, true);
        assertThat(book.coversAll()).isFalse();
        assertThat(book.check(List.of(RAPID), null)).singleElement().asString().contains("line 39", "\"typo\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            currency = "GBP"           | # none                   | there is no currency
            "GBP"                      | "pounds"                 | line 4: currency must be a code
            Europe/London              | London                   | line 5: time_zone must be a name
            time_zone =                | # time_zone =            | nothing gives the time zone of station r
            tax_percent = 20           | tax_percent = 0.2        | line 8: tax_percent is a percentage
            prices_include_tax = true  | # none                   | line 8: it is not clear whether the tax
            price = 0.65               | price = 0,65             | line 16: this is not TOML
            price = 0.65               | price = "0.65"           | line 16: price must be a number
            price_cap = 0.99           | price_cap = 0.70         | line 17: price_cap is below
            session_fee                | Session-Fee              | Write it as session_fee
            "standard"                 | "Rapid"                  | already has the id
            class = "dc"               | # none                   | already has every station
            class = "dc"               | class = "fast"           | line 14: class must be one of
            Mo-Fr 16:00-19:00          | Mo-Fr 16:00-23:30        | these hours overlap
            Mo-Fr 16:00-19:00          | peak                     | hours must be days and times
            Mo-Fr 16:00-19:00          | Mo-Fr 16:00-19:00; PH off | with no holidays or dates
            Mo-Fr 16:00-19:00          | Jun-Aug Mo-Fr 16:00-19:00 | with no holidays or dates
            Mo-Fr 16:00-19:00          | Mo[1] 16:00-19:00        | with no holidays or dates
            cap = 80                   | cap = 0.3                | line 19: cap is for a whole session
            per_minute = 0.20          | per_hour = 12            | Use one of: per_minute
            grace_minutes = 10         | grace_minutes = -1       | line 33: grace_minutes must be
            """)
    void aMistakeIsNamedWithItsPlace(String from, String to, String message) {
        assertThatThrownBy(() -> edited(from, to).at(RAPID, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("tariffs.toml")
                .hasMessageContaining(message);
    }

    private TariffBook edited(String from, String to) throws IOException {
        return TariffReader.read(Files.writeString(
                folder.resolve("tariffs.toml"), Files.readString(EXAMPLE).replace(from, to)));
    }
}
