package dev.evac.cli.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The backtest on two real cities. Boulder has only AC stations, and is given no class. */
@Tag("full")
class BacktestCitiesTest {

    @ParameterizedTest
    @CsvSource({
        "dundee_2018_mar_jun.csv, dundee_locations_enriched.csv, --splits 9, 7, 0.30",
        "dundee_2018_mar_jun.csv, dundee_locations_enriched.csv, --splits 9 --from 2018-04-06, 7, 0.21",
        "boulder_2018_2021.csv, boulder_locations.csv, --splits 9, 8, 0.12"
    })
    void thePredictionBeatsTheBaselineAndItsIntervalsCover(
            String log, String list, String options, int fewestWins, double widest) {
        JsonNode all = Evac.json("backtest", data("sessions", log), "--stations", data("stations", list), options);
        JsonNode middle = all.at("/splits/4");

        assertThat(all.get("mean_error").asDouble())
                .isLessThan(0.9 * all.get("naive_mean_error").asDouble());
        assertThat(all.get("won").asInt()).isGreaterThanOrEqualTo(fewestWins);
        assertThat(middle.get("verdict").asText()).isEqualTo("won");
        assertThat(all.get("covered").asDouble() / all.get("predictions").asDouble())
                .isGreaterThanOrEqualTo(0.95);
        assertThat(all.get("mean_width").asDouble()).isLessThan(widest);
        assertThat(middle.get("stations"))
                .allSatisfy(station -> assertThat(station.get("fitted").asDouble())
                        .isCloseTo(station.get("earlier").asDouble(), within(1e-9)));
    }

    @Test
    void aLossIsTheFirstThingSaid() {
        Evac done = Evac.run(
                "backtest",
                data("sessions", "dundee_2018_mar_jun.csv"),
                "--stations",
                data("stations", "dundee_locations_enriched.csv"),
                "--split 2018-04-04");

        assertThat(done.out())
                .startsWith("The prediction lost to \"nothing changes\"")
                .contains("is no check");
    }

    private static Path data(String folder, String file) {
        return Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED is not set"), "data", folder, file);
    }
}
