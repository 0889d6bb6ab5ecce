package dev.evac.producers.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.producers.Fixtures;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.column.ReadOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files, each with one trait of a publisher's. */
class CasesTest {
    private static final Path CASES = Path.of(System.getProperty("evac.root"), "producers/src/test/resources/cases");

    @TempDir
    Path folder;

    private static Survey survey(String file) {
        return Fixtures.survey(CASES.resolve(file), ReadOptions.DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plug_type_doubles_places.csv | 12 | 84    | 2024-03-13T09:10:00Z | piazza-alta-ac 2 x 3.7
            site_holds_charger_codes.csv | 12 | 186   | 2024-03-13T07:00:00Z | fern-depot-ac 2 x 7.4, quarry-yard-ac 2 x 7.4
            one_fast_row.csv             | 12 | 59.7  | 2024-03-04T08:00:00Z | 77-ac 2 x 3.7
            renamed_chargers.csv         | 12 | 174   | 2024-03-04T09:00:00Z | 5-alder-st-ac 2 x 9.2
            filler_rows.csv              | 8  | 108   | 2024-03-13T18:00:00Z | 41-ac 1 x 3.7, 42-ac 1 x 3.7
            fr_date_demarrage.csv        | 8  | 108   | 2024-03-04T07:00:00Z | acme-nord-01-ac 2 x 7.4, acme-nord-02-ac 2 x 7.4
            begin_hour.csv               | 8  | 79.2  | 2024-03-08T09:10:00Z | piazza-alta-ac 2 x 7.4, via-bassa-ac 2 x 7.4
            plug_in_and_charge_start.csv | 8  | 108   | 2024-03-13T18:00:00Z | 41-ac 1 x 3.7, 42-ac 1 x 3.7
            """)
    void aLogNeedsNoFlagsAndItsOwnListKeepsItsStations(
            String file, int usable, double kwh, Instant first, String stations) {
        Survey survey = survey(file);
        Path own = folder.resolve("own.csv");
        StationListWriter.write(survey, own);
        Survey alone = Survey.ofList(own, SurveyOptions.DEFAULTS);

        assertThat(List.of(
                        survey.counts().usable(),
                        survey.counts().kwh(),
                        survey.counts().firstStart()))
                .containsExactly((long) usable, kwh, first.toEpochMilli());
        assertThat(Fixtures.stations(survey)).isEqualTo(stations).isEqualTo(Fixtures.stations(alone));
        assertThat(survey.warnings()).noneMatch(warning -> warning.contains("busier") || warning.contains("swapped"));
        assertThat(Fixtures.replayed(Survey.read(List.of(CASES.resolve(file)), own, SurveyOptions.DEFAULTS, null)))
                .isEqualTo(Fixtures.replayed(survey));
        assertThat(alone.stations())
                .map(SurveyedStation::use)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-4, Double.class)
                .isEqualTo(survey.stations().stream().map(SurveyedStation::use).toList());
        assertThat(alone.stations().get(0).station().service().typicalKwh())
                .isEqualTo(survey.stations().get(0).station().service().typicalKwh());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openchargemap.json               | (dohlenring-ac 2 x 11), (erlenhof-ac 2 x 11), amselweg-dc 2 x 150, birkenplatz-ac 2 x 22
            irve_two_wheel_bays.csv          | rue-des-pins-ac 2 x 7
            osm.geojson                      | halle-drei-dc 1, markt-zwei-ac 4, rasthof-eins-dc 2 x 150
            wkt_point.csv                    | maple-garage-ac 2, oak-plaza-dc 4
            ocpi_location_without_evses.json | site-1-dc 1 x 50, site-2-dc 1 x 50, site-3-dc 1 x 50
            ocpi_two_operators.json          | site-1-dc 1 x 50, site-2-dc 1 x 50
            """)
    void aListNeedsNoFlagsAndNothingThatItSaysIsMissed(String file, String stations) {
        Survey survey = survey(file);

        assertThat(Fixtures.stations(survey)).isEqualTo(stations);
        assertThat(survey.stations()).allMatch(each -> each.station().position() != null);
        assertThat(survey.warnings()).noneMatch(warning -> warning.contains("found no"));
    }

    @Test
    void aNestedSiteIdGroupsChargersAndEachConnectorGroupIsAPlace() {
        assertThat(Fixtures.stations(survey("nested_site_id.json"))).isEqualTo("91-ac 4, 92-ac 4");
    }

    @Test
    void swappedDaysAndMonthsAreNamedAndTheFlagMendsThem() {
        assertThat(survey("iso_day_month_swapped.csv").warnings())
                .anyMatch(warning -> warning.contains("day and month") && warning.contains("--date-order ydm"));

        Survey mended = Fixtures.survey(
                CASES.resolve("iso_day_month_swapped.csv"),
                new ReadOptions(
                        null, null, null, Map.of(), Map.of(), DateOrder.YDM, null, null, null, null, List.of()));
        assertThat(List.of(
                        mended.counts().usable(),
                        mended.counts().kwh(),
                        mended.counts().firstStart()))
                .containsExactly(24L, 300.0, Fixtures.at("2024-03-07T09:05:00Z"));
        assertThat(mended.stations().get(0).use().meanStayHours()).isEqualTo(37.5 / 60);
        assertThat(mended.warnings()).noneMatch(warning -> warning.contains("day and month"));
    }
}
