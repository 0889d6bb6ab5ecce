package dev.evac.runtime.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.runtime.job.Jdk;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A JVM of our own that can be killed, frozen and started again. */
public final class Child implements AutoCloseable {
    private final ProcessBuilder builder;
    private final Path log;
    private Process process;
    private Thread copier;
    private long outputAtStart;

    public Child(Path log, String mainClass, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Jdk.program("java"),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                // What a killed JVM unpacks there then goes with the test's folder.
                "-Djava.io.tmpdir=" + log.getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                mainClass));
        command.addAll(List.of(arguments));
        this.log = log;
        builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("EVAC_"));
        builder.environment().put("EVAC_CONNECT_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    }

    /** For its next start. */
    public void setVariables(Map<String, String> variables) {
        builder.environment().putAll(variables);
    }

    public void start() throws IOException {
        outputAtStart = log.toFile().length();
        OutputStream file = Files.newOutputStream(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        process = builder.start();
        // Through a pipe, its output does not count against a limit on its files.
        InputStream pipe = process.getInputStream();
        copier = new Thread(() -> {
            try (file;
                    pipe) {
                pipe.transferTo(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        copier.setDaemon(true);
        copier.start();
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    /** Fails with its output if it has ended. */
    public void requireAlive() {
        assertThat(isAlive()).as(this::output).isTrue();
    }

    /** What it has printed since its last start. */
    public String output() {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(outputAtStart);
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitOutput(String text) throws Exception {
        Await.until("\"" + text + "\" in " + log, () -> output().contains(text));
    }

    public int exitCode() throws Exception {
        Await.until("the end of the process behind " + log, () -> !isAlive() && !copier.isAlive());
        return process.exitValue();
    }

    /** Stands in for a full disk, and needs no root: from now on, a write past this place in any file fails. */
    public void limitFilesTo(long bytes) throws IOException, InterruptedException {
        run("prlimit", "--pid=" + process.pid(), "--fsize=" + bytes + ":");
    }

    /** As {@code kill -9} of it and of all that it started. */
    public void kill() {
        if (process != null) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.toHandle().destroyForcibly();
            process.onExit().join();
        }
    }

    /** As SIGTERM, which lets it leave in order. */
    public void stop() throws Exception {
        // The process's own destroy() would also close the pipe.
        process.toHandle().destroy();
        exitCode();
    }

    public void signal(String name) throws IOException, InterruptedException {
        run("sh", "-c", "kill -" + name + " " + process.pid());
    }

    @Override
    public void close() {
        kill();
    }

    private static void run(String... command) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(command).start().waitFor())
                .as(String.join(" ", command))
                .isZero();
    }
}
