package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class LivePageTest {
    @TempDir
    Path folder;

    @Test
    void theDemoShowsARiseAReroutingAndASilentChargerAndOutsideTextStaysText() throws Exception {
        try (Served evac = new Served(folder, "--demo")) {
            evac.send("POST", "/v1/telemetry", "{'id': 1, 'type': 'heartbeat', 'charger': '<b>bold</b>'}");
            evac.await("the demo to get going", () -> {
                JsonNode overview = evac.json("GET", "/v1/overview", "");
                return !overview.path("reroutes").isEmpty()
                        && !overview.path("rejects").isEmpty()
                        && overview.toString().contains("ring-4");
            });

            assertThat(shownAt(evac.url))
                    .contains(
                            "Pricing is on at 5 of 5 stations",
                            "Market Square",
                            "<circle",
                            "<li class=\"surcharge\">",
                            "A driver was routed to",
                            "ring-4 at Ring Road",
                            "&lt;b&gt;bold")
                    .doesNotContain("<b>");
        }
    }

    private String shownAt(String url) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                ("chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                                + " --disable-component-update --disable-sync --virtual-time-budget=2500 --dump-dom "
                                + url)
                        .split(" ", -1)));
        command.add(1, "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path page = folder.resolve("page.html");
        Process browser = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .redirectOutput(page.toFile())
                .start();
        browser.onExit()
                .orTimeout(3, TimeUnit.MINUTES)
                .whenComplete((done, failure) -> browser.destroyForcibly())
                .get();
        return Files.readString(page);
    }
}
