package dev.evac.cli.bench;

import dev.evac.cli.pipeline.Jdk;
import dev.evac.cli.pipeline.Job;
import dev.evac.cli.pipeline.Servers;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.topic.Namespace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Copies of {@code evac worker} with one thread each, started from this JVM's class path. */
final class WorkerProcesses {
    private final List<Process> processes = new ArrayList<>();
    private final Path output;

    /** They are stopped with the job. */
    WorkerProcesses(Job job, Servers servers, Namespace namespace, int count) {
        output = servers.scratch().resolve("workers.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Jdk.program("java"),
                        "-Xmx1g",
                        "-XX:+UseParallelGC",
                        "-Djava.io.tmpdir=" + servers.scratch(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.evac.cli.Main",
                        "worker",
                        "--threads=1",
                        "--prefix=" + namespace.prefix(),
                        "--bootstrap-servers=" + servers.cluster().address(),
                        "--schema-registry=" + servers.registry().address())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
        // The embedded servers take no login, whatever the environment says of another cluster.
        builder.environment().keySet().removeIf(name -> name.startsWith("EVAC_"));
        for (int i = 0; i < count; i++) {
            try {
                Process process = builder.start();
                processes.add(process);
                job.atEnd(() -> process.destroyForcibly().onExit().join());
            } catch (IOException e) {
                throw new RunFailedException("Cannot start a worker (" + e.getMessage() + ").", e);
            }
        }
    }

    int count() {
        return processes.size();
    }

    /** Throws if one has ended. */
    void check() {
        if (!processes.stream().allMatch(Process::isAlive)) {
            try {
                throw new RunFailedException("A worker ended, and said: " + Files.readString(output));
            } catch (IOException e) {
                throw new RunFailedException("A worker ended.", e);
            }
        }
    }

    /** All their threads', the collector's and the compiler's included. */
    Duration processorTime() {
        return processes.stream()
                .map(process -> processorTimeOf(process.toHandle()))
                .reduce(Duration.ZERO, Duration::plus);
    }

    static Duration processorTimeOf(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .orElseThrow(() -> new RunFailedException(
                        "This system does not tell a process's processor time, so it cannot be measured here."));
    }
}
