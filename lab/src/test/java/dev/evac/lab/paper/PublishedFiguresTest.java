package dev.evac.lab.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.run.Summary;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's network at a steady load for 3,000 hours, held to figures from two separate implementations. */
class PublishedFiguresTest {
    private static final Scenario PAPER = Scenario.of(ScenarioText.paper());
    private static final String FIGURES = """
            flat, even slots           | 0.627  | 0.471 | 4.00 | 25.0
            flat                       | 0.891  | 0.155 | 4.00 | 43.0
            myopic                     | 0.950  | 0.074 | 4.51 | 49.7
            myopic, θ 1                | 0.974  | 0.039 | 4.82 | 56.0
            myopic, no quota           | 0.914  | 0.123 | 4.30 | 43.7
            myopic, drive cost on d²   | 0.897  | 0.148 | 4.66 | 43.9
            steer                      | 0.9997 | 0.001 | 4.00 | 67.4
            displacement               | 0.9994 | 0.001 | 4.51 | 66.6
            myopic, 30% informed       | 0.924  | 0.110 | 4.60 | 45.7
            steer, 30% informed        | 0.916  | 0.122 | 4.00 | 45.0
            displacement, 30% informed | 0.968  | 0.048 | 4.87 | 54.6
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = FIGURES)
    void servedShareBlockingAndPriceAgree(String label, double served, double blocking, double price) {
        Summary summary = at(label, 54);

        assertThat(summary.servedShare().orElseThrow()).isCloseTo(served, within(0.01));
        assertThat(summary.blocking().orElseThrow()).isCloseTo(blocking, within(0.015));
        assertThat(summary.meanPrice().orElseThrow()).isCloseTo(price, within(0.08));
    }

    @Tag("full")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = FIGURES)
    void theDemandHeldIsWithinTwo(String label, double served, double blocking, double price, double held) {
        assertThat(at(label, held - 2).blocking().orElseThrow()).isLessThanOrEqualTo(0.05);
        assertThat(at(label, held + 2).blocking().orElseThrow()).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''               | 54 | 0.005
            ''               | 66 | 0.05
            ', 30% informed' | 54 | 0.04
            ', 30% informed' | 60 | 0.05
            """)
    void dynamicBlocksLittleAtNoHigherPriceThanThePlainFormula(String drivers, double rate, double mostBlocking) {
        Summary dynamic = at("dynamic" + drivers, rate);

        assertThat(dynamic.blocking().orElseThrow()).isLessThanOrEqualTo(mostBlocking);
        assertThat(dynamic.meanPrice().orElseThrow())
                .isLessThanOrEqualTo(
                        at("displacement" + drivers, rate).meanPrice().orElseThrow());
    }

    private static Summary at(String label, double rate) {
        return PeakExperiments.variants(PAPER.withDemand(PAPER.demand().steady(rate, 3000))).stream()
                .filter(variant -> variant.label().equals(label))
                .findFirst()
                .orElseThrow()
                .study()
                .summarise(PAPER.seed());
    }
}
