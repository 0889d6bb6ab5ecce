package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.runtime.faults.Brokers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A process whose output is kept in files. */
final class Program implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path out;
    private final Path err;

    Program(List<String> command, Map<String, String> environment, Path folder) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("EVAC_"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Under root, the command runs as that user. setpriv replaces itself, so signals reach the program. */
    static List<String> as(String user, String group, Stream<String> command) {
        Stream<String> prefix = "root".equals(System.getProperty("user.name"))
                ? Stream.of("setpriv", "--reuid=" + user, "--regid=" + group, "--clear-groups")
                : Stream.empty();
        return Stream.concat(prefix, command).toList();
    }

    static void waitFor(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline)
                    .as("still waiting for " + what)
                    .isNegative();
            Thread.sleep(200);
        }
    }

    static int freePort() throws IOException {
        return Brokers.freePorts(1).get(0);
    }

    int exitCode() throws Exception {
        waitFor("the end of " + process.info().command(), () -> !process.isAlive());
        return process.exitValue();
    }

    /** Its standard output, once it has ended well. */
    String output() throws Exception {
        assertThat(exitCode()).as(Files.readString(out) + errors()).isZero();
        return Files.readString(out);
    }

    String errors() throws IOException {
        return Files.readString(err);
    }

    /** Waits for a condition that only this program, while it runs, can bring about. */
    void waitUntil(String what, Callable<Boolean> condition) throws Exception {
        waitFor(what, () -> {
            assertThat(process.isAlive()).as(errors()).isTrue();
            return condition.call();
        });
    }

    List<ProcessHandle> family() {
        return Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
    }

    void terminate() {
        process.destroy();
    }

    /** As kill -9 of it and of all that it started. */
    @Override
    public void close() {
        family().forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
