package dev.evac.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Small runs, of which only what does not depend on the clock is asserted. */
@Tag("full")
class BenchCommandTest {
    @Test
    void bothSidesWriteEveryRowAndAreReported() throws IOException {
        JsonNode measure = bench("kafka", "--zones=20", "--requests=5000").at("/measures/0");

        assertThat(measure.at("/ratio/median").asDouble())
                .isPositive()
                .isEqualTo(measure.at("/evac/median").asDouble()
                        / measure.at("/baseline/median").asDouble());
    }

    @Test
    void theCityIsServedOtherwiseOnceItIsCutIntoZones() throws IOException {
        JsonNode measure =
                bench("zoning-small", "--requests=20000", "--policy=steer").at("/measures/0");

        assertThat(measure.at("/evac/median").asDouble())
                .isBetween(50.0, 100.0)
                .isNotEqualTo(measure.at("/baseline/median").asDouble());
        assertThat(measure.has("met")).isFalse();
    }

    @Test
    void twoWorkerProcessesShareARunAndGiveItsDigest() throws IOException {
        JsonNode figures = bench("workers", "--zones=60", "--requests=5000");

        assertThat(figures.at("/least_share/median").asDouble()).isBetween(0.2, 0.5);
        assertThat(figures.at("/events_bytes/median").asDouble()).isBetween(10.0, 200.0);
    }

    private static JsonNode bench(String... arguments) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] line = Stream.of(Stream.of("bench"), Stream.of(arguments), Stream.of("--rounds=1", "--json"))
                .flatMap(words -> words)
                .toArray(String[]::new);

        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), line))
                .as(err.toString())
                .isZero();
        return new ObjectMapper().readTree(out.toString());
    }
}
