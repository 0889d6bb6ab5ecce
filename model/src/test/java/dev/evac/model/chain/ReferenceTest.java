package dev.evac.model.chain;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the chain to values from a separate solver. */
@Tag("full")
class ReferenceTest {
    static Stream<List<String>> rows(String name) throws IOException {
        Path file = Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED is not set"), "reference", name);
        return Files.readAllLines(file).stream().skip(1).map(line -> List.of(line.split(",", -1)));
    }

    static Stream<List<String>> blocking() throws IOException {
        return rows("blocking.csv");
    }

    static Stream<List<String>> threshold() throws IOException {
        return rows("threshold.csv");
    }

    static Stream<List<String>> displacement() throws IOException {
        return rows("displacement.csv");
    }

    @ParameterizedTest
    @MethodSource("blocking")
    void blockingMatchesToEightDigits(List<String> row) {
        assertThat(chain(row).blocking(number(row, 3))).isCloseTo(number(row, 6), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @MethodSource("threshold")
    void thresholdMatchesToSixDecimals(List<String> row) {
        Chain chain =
                new Chain(new Capacity(whole(row, 0), whole(row, 1), null), Service.of(number(row, 2), number(row, 3)));

        assertThat(chain.threshold(number(row, 4))).isCloseTo(number(row, 5), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("displacement")
    void displacementMatchesToSixDecimals(List<String> row) {
        assertThat(chain(row).displacement(number(row, 3)).at(whole(row, 6), whole(row, 7)))
                .isCloseTo(number(row, 8), within(1e-6));
    }

    static Stream<List<String>> sharing() throws IOException {
        return rows("sharing.csv");
    }

    @ParameterizedTest
    @MethodSource("sharing")
    void theSharingChainMatchesToSevenDigits(List<String> row) {
        Chain chain = Chain.sharing(whole(row, 0), number(row, 1), number(row, 2), number(row, 3));

        assertThat(chain.blocking(number(row, 4))).isCloseTo(number(row, 5), withinPercentage(1e-5));
        assertThat(60 * chain.meanStayHours(number(row, 4))).isCloseTo(number(row, 6), withinPercentage(1e-5));
    }

    private static Chain chain(List<String> row) {
        return new Chain(
                new Capacity(whole(row, 0), whole(row, 1), row.get(2).isEmpty() ? null : whole(row, 2)),
                Service.of(number(row, 4), number(row, 5)));
    }

    private static int whole(List<String> row, int column) {
        return Integer.parseInt(row.get(column));
    }

    private static double number(List<String> row, int column) {
        return Double.parseDouble(row.get(column));
    }
}
