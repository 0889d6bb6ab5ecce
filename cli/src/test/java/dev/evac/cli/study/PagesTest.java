package dev.evac.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the pages in Chromium, from the disk. */
@Tag("full")
class PagesTest {
    /** Stands in for a reader's eyes: it notes errors and dialogs, and whether the page fits a phone's width. */
    private static final String PROBE = """
            <script>
            const problems = [];
            window.alert = () => problems.push('alert');
            window.addEventListener('error', event => problems.push(event.message));
            document.addEventListener('securitypolicyviolation', event => problems.push(event.blockedURI));
            document.documentElement.style.width = '360px';
            window.addEventListener('load', () => {
              document.querySelectorAll('details').forEach(fold => { fold.open = true; });
              document.dispatchEvent(new Event('toggle'));
              if (document.querySelector('.chart:not([data-drawn])')) problems.push('chart not drawn');
              if (document.body.scrollWidth > 360) problems.push('too wide');
              for (const canvas of document.querySelectorAll('canvas')) {
                const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                if (!pixels.some(value => value > 0)) problems.push('blank chart');
              }
              document.body.dataset.problems = problems.join() || 'none';
            });
            </script>
            """;

    @TempDir
    private Path folder;

    @Test
    void aReportWithAwkwardNamesDrawsEveryChartAndRunsNoneOfThem() throws Exception {
        Evac.json(
                "replay",
                Evac.SESSIONS,
                "--stations",
                ReplayCommandTest.awkwardList(folder),
                "--engine direct --out",
                folder);

        assertThat(open("report.html", 4)).contains("&lt;script&gt;alert(1)&lt;/script&gt;", "=1+1", "O'Neil; --");
    }

    @Test
    void aReportOfTenThousandStationsStaysSmallAndDraws() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        Path list = Files.write(
                folder.resolve("many.csv"),
                Stream.concat(
                                Stream.of("station,charger,lat,lon,places,kw"),
                                IntStream.range(0, 10_000)
                                        .mapToObj(i -> "s" + i + ",c" + i + "," + random.nextDouble(47, 55) + ","
                                                + random.nextDouble(6, 15) + ",1,50"))
                        .toList());
        Evac.json("simulate --stations", list, "--rate 5000 --hours 4 --policy flat --engine direct --out", folder);

        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(4_000_000);
        assertThat(open("report.html", 3)).contains("10,000 stations");
    }

    @Test
    void aBoardsPageDrawsItsChartsAndRunsNoName() throws Exception {
        Evac.json(
                "invest",
                Evac.SESSIONS,
                "--stations",
                ReplayCommandTest.awkwardList(folder),
                "--budget 40000 --years 3 --growth 1 --out",
                folder);

        assertThat(open("report.html", 2)).contains("1. &lt;/script&gt;&lt;script&gt;alert(1)");
    }

    @Test
    void thePapersPageDrawsEveryExperiment() throws Exception {
        JsonNode figures = Evac.json("paper --hours 96 --out", folder).get("figures");

        assertThat(Evac.find(figures, "what", "Thresholds λ*").get("ours").asText())
                .isEqualTo("8.80, 20.54, 20.54, 4.28, 5.74");
        assertThat(open("paper.html", 12)).contains("What late and lost signals cost");
    }

    @Test
    void theGridsPageDrawsFourChartsForADcSiteAndRunsNoName() throws Exception {
        Path list = Files.writeString(folder.resolve("list.csv"), """
                station,charger,lat,lon,places,kw,connection,grid_kw,feeder,feeder_kw
                hub,RH-01,,,1,50,<script>alert(1)</script>,80,<img src=x onerror=alert(1)>,70
                hub,RH-02,,,1,50,,,,
                hub,RH-03,,,1,50,,,,
                """);
        Path log = Files.write(
                folder.resolve("log.csv"),
                Files.readAllLines(Evac.SESSIONS).stream()
                        .filter(line -> line.contains(",RH-") || !line.contains("Z,"))
                        // Seven months, so that their peaks are charted.
                        .map(line -> line.replaceAll("2025-02-1([4-8])", "2025-0$1-1$1"))
                        .toList());
        Evac.json("grid", log, "--stations", list, "--engine direct --out", folder);

        assertThat(open("report.html", 4)).contains("&lt;script&gt;alert(1)&lt;/script&gt;", "Feeder &lt;img");
    }

    /** The page as Chromium holds it once its scripts have run and its folds are open. */
    private String open(String name, int leastCharts) throws Exception {
        Path page = Files.writeString(
                folder.resolve("probed.html"),
                Files.readString(folder.resolve(name))
                        .replaceFirst("<main>", Matcher.quoteReplacement(PROBE + "<main>")));
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=500,800",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path dom = folder.resolve("dom.html");
        Process chromium = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(chromium.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium finished")
                    .isTrue();
        } finally {
            chromium.destroyForcibly();
        }
        String html = Files.readString(dom);
        assertThat(Pattern.compile("data-problems=\"([^\"]*)\"")
                        .matcher(html)
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly("none");
        assertThat(Pattern.compile("data-drawn=").matcher(html).results()).hasSizeGreaterThanOrEqualTo(leastCharts);
        return html;
    }
}
