package dev.evac.cli.cluster;

import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Subcommand;
import dev.evac.runtime.pipeline.JobWorker;
import dev.evac.runtime.pipeline.PipelineSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac worker}: takes a share of one job's zones, until it is stopped. */
@Command(
        name = "worker",
        description = "Share the zones of a simulate or replay job that runs on your cluster.",
        footer = "  evac worker --prefix study --client-config client.properties")
public final class WorkerCommand extends Subcommand implements Runnable {

    @Option(
            names = "--prefix",
            required = true,
            paramLabel = "NAME",
            description = "The job's --prefix. The job may start later.")
    private String prefix;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that run zones. Default: one for each core.")
    private @Nullable Integer wantedThreads;

    @Mixin
    private ClusterOptions options;

    @Mixin
    private LogOptions log;

    @Override
    public void run() {

        new JobWorker(options.settings(terminal()::note), prefix, PipelineSettings.threads(wantedThreads), log.format())
                .run(terminal()::note);
    }
}
