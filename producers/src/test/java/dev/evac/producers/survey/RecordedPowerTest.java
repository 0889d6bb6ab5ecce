package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import dev.evac.producers.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A session's peak power and charging time, for one that takes 30 kWh in an hour at a charger of 150 kW. */
class RecordedPowerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # column                 | cell     | peak | minutes | warning
            Pmax (W)                 | 92500    | 92.5 |         |
            Peak power               | 92500    | 92.5 |         |
            Peak Power (kW)          | 92.5     | 92.5 |         |
            Peak K W                 | 92.5     | 92.5 |         |
            Peak Power K W           | 92.5     | 92.5 |         |
            Peak power               | 92.5 kW  | 92.5 |         |
            peak_kw                  | 0        |      |         |
            peak_kw                  | -3       |      |         | Peak powers that are not
            peak_kw                  | 200      | 200  |         | 1 session with more power than the charger
            Charging Time (hh:mm:ss) | 0:45:00  |      | 45      |
            Charging time (min)      | 45       |      | 45      |
            Ladedauer                | 45 min   |      | 45      |
            Charging time            | 1:01:00  |      | 60      |
            Charging time            | 2:00:00  |      | 60      | longer than their session
            Charging time            | 0:00:00  |      |         | zero beside some energy
            Charging time            | 45       |      |         | Pass --duration-unit
            """)
    void aCellIsReadOrWarnedOf(String column, String cell, Double peakKw, Long minutes, String warning) {
        Survey survey =
                read("site,kw,start,end,kwh," + column, "Quay,150,2024-03-14T10:00Z,2024-03-14T11:00Z,30," + cell);

        RecordedCharge charge = survey.sessions().charge(0, true);
        assertThat(charge.peakKw()).isEqualTo(peakKw);
        assertThat(charge.chargingMillis()).isEqualTo(minutes == null ? null : minutes * Times.MINUTE);
        assertThat(survey.warnings())
                .filteredOn(text -> text.matches("(?i).*(peak|charging time|more power).*"))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(text -> text.contains(warning));
    }

    @Test
    void eachSessionKeepsItsOwnThroughSortingAndTheFullerOfTwoCopiesStays() {
        Survey survey = read(
                "site,start,end,kwh,peak_kw",
                "Quay,2024-03-16T10:00Z,2024-03-16T11:00Z,30,",
                "Quay,2024-03-15T10:00Z,2024-03-15T11:00Z,30,",
                "Quay,2024-03-15T10:00Z,2024-03-15T11:00Z,30,45",
                "Quay,2024-03-14T10:00Z,2024-03-14T11:00Z,30,44",
                "Quay,2024-03-13T10:00Z,2024-03-13T11:00Z,30,");

        assertThat(IntStream.range(0, survey.sessions().size())
                        .mapToObj(i -> survey.sessions().charge(i, true).peakKw()))
                .containsExactly(null, 44.0, 45.0, null);
    }

    private Survey read(String... lines) {
        return Survey.read(List.of(Fixtures.write(folder, "log.csv", lines)), null, SurveyOptions.DEFAULTS, null);
    }
}
