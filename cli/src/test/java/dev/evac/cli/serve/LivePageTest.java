package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in Chromium, with the checks in {@code demo-page.cjs}. */
@Tag("full")
class LivePageTest {
    @TempDir
    Path folder;

    @Test
    void theDemoExplainsARiseARoutedDriverASharedLimitAndACurtailment() throws Exception {
        try (Served evac = new Served(folder, "--demo")) {
            Path printed = folder.resolve("browser.log");
            ProcessBuilder builder = new ProcessBuilder(
                            "node",
                            Evac.ROOT.resolve("cli/src/test/js/demo-page.cjs").toString(),
                            evac.url)
                    .redirectErrorStream(true)
                    .redirectOutput(printed.toFile());
            builder.environment()
                    .put(
                            "NODE_PATH",
                            Evac.ROOT.resolve(".peers/node/node_modules").toString());
            Process node = builder.start();
            node.waitFor(5, TimeUnit.MINUTES);
            node.destroy();

            assertThat(Files.readString(printed)).endsWith("passed\n");
        }
    }
}
