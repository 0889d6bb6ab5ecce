package dev.evac.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class LiveBenchCommandTest {
    @Test
    void everyQuoteAndChargerIsAccountedFor() {
        JsonNode result = Evac.json("bench live --chargers 12 --rate 5 --seconds 2 --warm-up 1");

        assertThat(result.path("quotes").asInt()).isEqualTo(10);
        assertThat(result.path("unanswered").asInt()).isLessThan(10);
        assertThat(result.path("chargers").asInt()).isEqualTo(12);
    }
}
