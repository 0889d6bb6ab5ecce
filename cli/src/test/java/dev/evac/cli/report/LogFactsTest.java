package dev.evac.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import dev.evac.cli.replay.ReplayOptions;
import dev.evac.model.census.Census;
import dev.evac.model.network.Station;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.producers.survey.SurveyedStation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFactsTest {

    @Test
    void aStationWithNoSessionsIsNotSaidToHaveLongOnes(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                Files.readString(Evac.STATIONS)
                        + "unused-dc,U-01,52.2052,-1.1044,1,50,DC,Unused,public,,,,,0.69,GBP,,\n");
        Survey survey = Survey.read(List.of(Evac.SESSIONS), list, SurveyOptions.DEFAULTS, null);
        List<Station> stations =
                survey.stations().stream().map(SurveyedStation::station).toList();
        LogFacts facts =
                new LogFacts(survey, Census.of(survey.sessions(), stations, ReplayOptions.changes(survey)), false);

        assertThat(stations)
                .filteredOn(station -> station.id().equals("unused-dc"))
                .map(facts::doubtAbout)
                .containsExactly(Optional.empty());
    }
}
