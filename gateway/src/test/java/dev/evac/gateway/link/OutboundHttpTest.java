package dev.evac.gateway.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutboundHttpTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120 | 120000
            Mon, 02 Mar 2026 08:00:30 GMT | 30000
            Mon, 02 Mar 2026 07:00:00 GMT | 0
            soon | 7
            | 7
            """)
    void retryAfterIsSecondsOrADate(String header, long millis) {
        assertThat(OutboundHttp.retryAfter(
                        header, Instant.parse("2026-03-02T08:00:00Z").toEpochMilli(), 7))
                .isEqualTo(millis);
    }
}
