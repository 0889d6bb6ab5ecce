package dev.evac.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.pricing.Policies;
import dev.evac.model.row.Outcome;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Summary;
import dev.evac.producers.scenario.Workload;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharingMeasuresTest {
    @ParameterizedTest
    @CsvSource({"10, 8", "1, 50", "1, 500"})
    void theLimitsOfTheBenchmarkSlowMostCars(int sites, int places) {
        LongAdder slowed = new LongAdder();

        Summary summary = Summary.of(DirectRunner.runAlone(
                SharingMeasures.limited(new Workload(sites, 10_000, Policies.FLAT), sites, places),
                row -> slowed.add(
                        row instanceof Outcome outcome && outcome.delaySeconds() != null && outcome.delaySeconds() > 0
                                ? 1
                                : 0),
                events -> {}));

        assertThat(slowed.sum()).isGreaterThan(summary.served() / 2);
    }
}
