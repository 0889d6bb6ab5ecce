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
        assertThat(weeks("10%").asInt())
                .isGreaterThan(2)
                .isLessThan(weeks("0.05").asInt());
        assertThat(weeks("0.005").isNull()).isTrue();
    }

    @Test
    void withNoEffectGivenNoneIsAssumed() {
        JsonNode answer = Evac.json("pilot", Evac.SESSIONS, "--stations", Evac.STATIONS);

        assertThat(answer.path("weeks").isNull()).isTrue();
        assertThat(answer.at("/smallest_effects/sessions/52").asDouble()).isBetween(0.02, 0.06);
    }

    @Test
    void stationsWithNoPositionsGiveNoSurchargeAndSoNothingToTry() {
        assertThat(Evac.run("pilot", Evac.SESSIONS).out()).contains("could ever tell: no surcharge arises");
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
