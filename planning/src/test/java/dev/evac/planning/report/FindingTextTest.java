package dev.evac.planning.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.pricing.Policies;
import dev.evac.planning.Examples;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.today.Today;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.survey.Sharing;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader must be told beside the advice. */
class FindingTextTest {
    @Test
    void adviceThatRestsOnGrowthSaysSo() {
        Map<String, String> parts = FindingText.of(
                Examples.replay(Examples.SESSIONS, Examples.STATIONS).finding());

        assertThat(parts.get("Today")).contains("above the target", "Market Square (DC)");
        assertThat(parts.get("What to do"))
                .contains("already. If demand grows to twice today's traffic: One more charger");
        assertThat(parts.get("How sure")).contains("not a forecast", "modelled");
    }

    @Test
    void gainsThatCouldNotBeTestedGetNoInterval() {
        assertThat(FindingText.of(Examples.replay(Examples.SESSIONS, null).finding())
                        .toString())
                .contains("could not be tested")
                .doesNotContain("Chance moves");
    }

    @Test
    void aDoubtNamesTheStationThatItIsAbout(@TempDir Path folder) throws IOException {
        Path stuck = Examples.edited(
                Examples.SESSIONS,
                folder,
                log -> log + "Market Square,MS-01,2,2025-02-03T06:00:00Z,2025-02-28T06:00:00Z,0\n");

        assertThat(FindingText.of(Examples.replay(stuck, Examples.STATIONS).finding())
                        .get("How sure"))
                .contains("Sessions of over two days", "Market Square (DC)");
    }

    @Test
    void aStationThatServesNobodyIsNeverWithinTheTarget(@TempDir Path folder) throws IOException {
        Path list =
                Examples.edited(Examples.STATIONS, folder, text -> text.replace("restricted,,,,", "restricted,,,40,"));
        Survey survey = Survey.read(
                List.of(Examples.SESSIONS),
                list,
                new SurveyOptions(ReadOptions.DEFAULTS, null, null, 0.9, Sharing.SLOTS),
                null);

        Map<String, String> parts = FindingText.of(underFlatPrices(survey));

        assertThat(parts.get("Today")).contains("nobody can charge at Council Depot");
        assertThat(parts.get("What to do")).startsWith("Check the places, dates and power of Council Depot");
        assertThat(parts.toString()).doesNotContain("within", "Nothing");
    }

    @Test
    void aLimitThatSlowsCarsIsNamedThoughBlockingIsWithinTheTarget(@TempDir Path folder) throws IOException {
        Path list =
                Examples.edited(Examples.STATIONS, folder, text -> text.replace("restricted,,,,", "restricted,,,20,"));
        Survey survey = Survey.read(
                List.of(Examples.SESSIONS), list, new SurveyOptions(ReadOptions.DEFAULTS, null, null, 0.9), null);

        assertThat(FindingText.of(underFlatPrices(survey)).get("What to do"))
                .contains("today's traffic: Power is short at Council Depot")
                .contains("minutes longer");
    }

    private static Finding underFlatPrices(Survey survey) {
        return Replay.run(
                        Today.of(survey, null),
                        null,
                        LogSettings.USUAL,
                        new CompareSettings(List.of(Policies.FLAT), List.of(), DriverChanges.NONE, null, 1),
                        Examples.RUNNER)
                .finding();
    }
}
