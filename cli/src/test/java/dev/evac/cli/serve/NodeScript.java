package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** A script in {@code src/test/js} that answers each line of JSON with another. */
final class NodeScript implements AutoCloseable {
    private final Process node;
    private final BufferedReader answers;

    NodeScript(String name) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        "node",
                        Evac.ROOT.resolve("cli/src/test/js").resolve(name).toString())
                .redirectErrorStream(true);
        builder.environment()
                .put("NODE_PATH", Evac.ROOT.resolve(".peers/node/node_modules").toString());
        node = builder.start();
        answers = node.inputReader(StandardCharsets.UTF_8);
    }

    /** Single quotes in the command stand for double ones. */
    synchronized JsonNode run(String command) {
        try {
            node.getOutputStream().write((command.replace('\'', '"') + "\n").getBytes(StandardCharsets.UTF_8));
            node.getOutputStream().flush();
            String answer = String.valueOf(answers.readLine());
            assertThat(answer)
                    .as(() -> "The script, whose packages .ci/peers installs, failed: " + answer + "\n"
                            + answers.lines().collect(Collectors.joining("\n")))
                    .matches("[{\"\\d].*");
            return Served.JSON.readTree(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        node.destroyForcibly();
    }
}
