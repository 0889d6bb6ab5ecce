package dev.evac.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class BenchCommandTest {
    @Test
    void bothSidesWriteEveryRowAndAreReported() throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();

        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                "bench",
                "kafka",
                "--rounds=1",
                "--zones=20",
                "--requests=5000",
                "--json");

        assertThat(status).as(err.toString()).isZero();
        JsonNode measure = new ObjectMapper().readTree(out.toString()).at("/measures/0");
        assertThat(measure.at("/ratio/median").asDouble())
                .isPositive()
                .isEqualTo(measure.at("/evac/median").asDouble()
                        / measure.at("/baseline/median").asDouble());
    }
}
