package dev.evac.cli.pipeline;

import dev.evac.model.fault.Require;
import picocli.CommandLine.Option;

/** The options that say how runs are carried out. None of them changes a result. */
public final class PipelineOptions {
    /** What carries the zones' logs. */
    enum Engine {
        KAFKA,
        DIRECT
    }

    @Option(names = "--engine", paramLabel = "kafka|direct", description = "direct needs no broker. Default: kafka.")
    Engine engine = Engine.KAFKA;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that run zones. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    public int threads() {
        return (int) Require.between("--threads", threads, 1, 256);
    }
}
