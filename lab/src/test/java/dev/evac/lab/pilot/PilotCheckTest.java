package dev.evac.lab.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.progress.Progress;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The short form of {@code evac bench pilots}. Its bounds allow for so few pilots, and its seeds are fixed. */
@Tag("full")
class PilotCheckTest {
    @Test
    void intervalsHoldTheTruthAndThePredictedLengthFindsIt() {
        PilotCheck.Checked checked = new PilotCheck(10, 2).run(2, Progress.SILENT);

        assertThat(mean(checked.lines().stream(), PilotCheck.Line::covered))
                .isGreaterThanOrEqualTo(PilotCheck.LEAST_COVERAGE);
        assertThat(mean(
                        checked.lines().stream().filter(line -> line.town().informedShare() == 0),
                        PilotCheck.Line::reported))
                .isLessThanOrEqualTo(PilotCheck.MOST_FALSE_EFFECTS);
        assertThat(checked.lines())
                .filteredOn(line -> line.town().informedShare() > 0 && line.measure() == PilotMeasure.MOVED)
                .hasSize(2)
                .allSatisfy(
                        line -> assertThat(line.truth()).isGreaterThan(0.2).isCloseTo(line.estimate(), within(0.12)));
        assertThat(mean(checked.powers().stream(), PilotCheck.Power::found)).isGreaterThan(0.65);
    }

    private static <T> double mean(Stream<T> items, ToDoubleFunction<T> figure) {
        return items.mapToDouble(figure).average().orElseThrow();
    }
}
