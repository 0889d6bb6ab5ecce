package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PilotCommandTest {
    @Test
    void aLargerEffectNeedsFewerWeeksAndATinyOneIsNeverSeen() {
        assertThat(weeks("0.1").asInt())
                .isGreaterThan(2)
                .isLessThan(weeks("0.05").asInt());
        assertThat(weeks("0.005").isNull()).isTrue();
    }

    @Test
    void stationsWithNoPositionsGiveNoSurchargeAndSoNothingToTry() {
        assertThat(Evac.run("pilot", Evac.SESSIONS).out()).contains("too small ever to tell: no surcharge arises");
    }

    @ParameterizedTest
    @CsvSource({
        "--effect 5, such as 0.05",
        "--policy steer, posts no surcharge",
        "--to 2025-02-12, shorter than two weeks"
    })
    void whatCannotBeAnsweredIsRefused(String options, String message) {
        Evac evac = Evac.run("pilot", Evac.SESSIONS, "--stations", Evac.STATIONS, options);

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains(message);
    }

    private static JsonNode weeks(String effect) {
        return Evac.json("pilot", Evac.SESSIONS, "--stations", Evac.STATIONS, "--effect", effect)
                .path("weeks");
    }
}
