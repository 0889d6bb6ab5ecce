package dev.evac.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.util.List;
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

    @Test
    void everyArrivalUnderControlIsAccountedForAndNoSitePassesItsLimit() {
        JsonNode result = Evac.json("bench control --chargers 16 --seconds 1 --warm-up 0");

        assertThat(result.path("arrivals").asInt()).isEqualTo(1);
        assertThat(result.path("chargers").asInt()).isEqualTo(16);
        assertThat(result.path("highest_site_kw").asDouble()).isBetween(1.0, 200.0);
    }

    @Test
    void aSoakCountsEveryReportOfADayAndMeasuresEachStore() {
        JsonNode day = Evac.json("bench soak --days 1 --stations 1 --heartbeat 3600 --sessions 1 --metered 1")
                .at("/periods/0");

        // Meter readings, heartbeats and energy readings. A few more are for the sessions, or fall on midnight.
        assertThat(day.path("reports").asInt() - (8640 + 48 + 720)).isBetween(0, 12);
        assertThat(day.path("rejects").asInt()).isZero();
        assertThat(List.of("events", "readings", "rows", "latest", "duckdb", "heap"))
                .allSatisfy(store -> assertThat(day.path(store + "_bytes").asLong())
                        .as(store)
                        .isPositive());
    }
}
