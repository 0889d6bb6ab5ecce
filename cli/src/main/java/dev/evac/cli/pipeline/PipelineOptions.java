package dev.evac.cli.pipeline;

import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.cli.cluster.PrefixOption;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.schemas.topic.Namespace;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how runs are carried out. None of them changes a result. */
public final class PipelineOptions {
    private static final int USUAL_PARTITIONS = 6;
    private static final int MAX_PARTITIONS = 256;
    private static final int MAX_THREADS = 256;

    /** What carries the zones' logs. */
    enum Engine {
        KAFKA,
        DIRECT
    }

    @Option(names = "--engine", paramLabel = "kafka|direct", description = "direct needs no broker. Default: kafka.")
    Engine engine = Engine.KAFKA;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads that run zones. Default: one for each core; half as many with Kafka.")
    @Nullable
    Integer threads;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions of each topic. Default: up to 6, or one for each thread.")
    @Nullable
    Integer partitions;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "Name the topics NAME.*, and leave them on your cluster afterwards.")
    @Nullable
    String prefix;

    @Option(
            names = "--keep-running",
            description = "After the runs, keep the topics up for a look until you press Enter.")
    boolean keepRunning;

    /** The options for runs that need no broker. */
    public static PipelineOptions direct(int threads) {
        PipelineOptions options = new PipelineOptions();
        options.engine = Engine.DIRECT;
        options.threads = threads;
        return options;
    }

    /** Threads for work that needs no broker. */
    public int threads() {
        return threads(threads);
    }

    /** The checked value of a {@code --threads} option, or one for each core if none was given. */
    public static int threads(@Nullable Integer given) {
        return given == null
                ? Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors())
                : (int) Require.between("--threads", given, 1, MAX_THREADS);
    }

    /** By default, half the cores are left to the broker, the sender and the sink. */
    int streamThreads() {
        return threads == null ? Math.max(1, threads() / 2) : threads();
    }

    int partitions(int zones) {
        return partitions == null
                ? Math.max(1, Math.min(zones, Math.max(USUAL_PARTITIONS, streamThreads())))
                : (int) Require.between("--partitions", partitions, 1, MAX_PARTITIONS);
    }

    /** The user's prefix, or one that no other job has. */
    Namespace namespace() {
        if (prefix == null) {
            return new Namespace("evac-job-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
        }
        Namespace named = PrefixOption.parse(prefix);
        if (named.isLive()) {
            throw new BadInputException("--prefix " + prefix
                    + " is kept for the live service, whose topics are evac.*. Choose another, such as study.");
        }
        return named;
    }

    /** Refuses options that would be ignored. */
    void check() {
        if (engine == Engine.DIRECT && (cluster.anyGiven() || prefix != null || keepRunning)) {
            throw new BadInputException(
                    "--engine direct uses no broker, so --bootstrap-servers, the other cluster options, --prefix and"
                            + " --keep-running have no meaning with it. Drop them, or drop --engine direct.");
        }
    }
}
