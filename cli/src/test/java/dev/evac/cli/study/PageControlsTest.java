package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A page with every control in Chromium, with the checks in {@code report-page.cjs}. */
@Tag("full")
class PageControlsTest {
    private static final String AWKWARD = "</script><img src=x onerror=alert(1)> {a|b} é";
    private static final Chart.Axis AXIS = new Chart.Axis(AWKWARD, Chart.Unit.NUMBER);

    @TempDir
    private Path folder;

    @Test
    void aReaderCanSearchSortTapScrollUnfoldAndPrint() throws Exception {
        Path page = Files.writeString(folder.resolve("page.html"), page().html());
        Path printed = folder.resolve("browser.log");
        ProcessBuilder builder = new ProcessBuilder(
                        "node",
                        Evac.ROOT.resolve("cli/src/test/js/report-page.cjs").toString(),
                        page.toUri().toString())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        builder.environment()
                .put("NODE_PATH", Evac.ROOT.resolve(".peers/node/node_modules").toString());
        Process node = builder.start();
        node.waitFor(3, TimeUnit.MINUTES);
        node.destroy();

        assertThat(Files.readString(printed)).endsWith("passed\n");
        assertThat(Files.size(page)).isLessThan(8_000_000);
    }

    private static Page page() {
        Page page = new Page(AWKWARD);
        page.lead(AWKWARD);
        page.charts(Chart.map(
                AWKWARD,
                AWKWARD,
                Surface.GLOBE,
                List.of(
                        new Chart.Mark(AWKWARD, "full", new Point(0.05, 0), 1, false, true),
                        new Chart.Mark("Small (AC)", "free", new Point(0, 0), 0, true, false),
                        new Chart.Mark("Small (DC)", "free", new Point(0, 0), 0.1, false, false)),
                List.of(new Point(-1, -1), new Point(1, 1))));
        page.figures(Collections.nCopies(4, new Page.Figure(AWKWARD, AWKWARD, AWKWARD)));
        page.warning(AWKWARD);
        page.explorer(
                Page.Column.of(1, List.of("Station", "Sessions", AWKWARD, "Undelivered", "Surcharges")),
                IntStream.range(0, 10_000).mapToObj(PageControlsTest::entry).toList());
        page.fold(AWKWARD, () -> page.charts(lines("flat", "steer", "myopic")));
        page.fold("Workings", () -> {
            page.charts(Chart.bars(
                    AWKWARD,
                    List.of(AWKWARD, "other"),
                    AXIS,
                    List.of(new Chart.Line(AWKWARD, i -> i - 0.5)),
                    List.of(new Chart.Line("myopic, 30% informed", i -> i))));
            page.table(
                    Page.Column.of(1, Collections.nCopies(12, "Blocking")),
                    List.of(Collections.nCopies(12, "74.2% ±0.2")));
        });
        return page;
    }

    private static Page.Entry entry(int number) {
        String name = number == 0 ? AWKWARD : "Station " + number;
        Page.Cell figure = new Page.Cell(Integer.toString(number), number == 0 ? Double.NaN : number);
        return new Page.Entry(
                List.of(new Page.Cell(name, 0), figure, figure, figure, figure),
                "About " + name,
                number < 2000 ? List.of(heat(number), heat(number + 1), lines(AWKWARD)) : List.of());
    }

    private static Chart heat(int seed) {
        List<String> hours = IntStream.range(0, 24).mapToObj(Integer::toString).toList();
        return Chart.heat(
                AWKWARD,
                "hour",
                hours,
                "",
                hours.subList(0, 7),
                Chart.Unit.PERCENT,
                (hour, day) -> Math.abs(Math.sin(seed + hour + 24.0 * day)));
    }

    private static Chart lines(String... names) {
        return Chart.lines(
                "Weeks",
                AXIS,
                IntStream.range(0, 52).asDoubleStream().toArray(),
                AXIS,
                Stream.of(names).map(name -> new Chart.Line(name, Math::sqrt)).toList());
    }
}
