package dev.evac.cli.pipeline;

import dev.evac.cli.bench.Workload;
import dev.evac.model.digest.Digest;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Runs the pipeline as a command would, from its options. */
final class Jobs {
    /** What a job returned, and the digest of the rows that it showed its observer. */
    record Done(List<ZoneResult> results, String digest) {}

    private Jobs() {}

    /** Two policies on forty zones. */
    static List<Run> runs(long seed) {
        return List.of(
                new Workload(40, 6000, "flat").run("flat", seed), new Workload(40, 6000, "myopic").run("myopic", seed));
    }

    static Done run(List<Run> runs, @Nullable Path database, String... options) {
        Digest digest = new Digest();
        List<ZoneResult> results = pipeline(options).run(runs, database, row -> {
            synchronized (digest) {
                digest.add(row);
            }
        });
        return new Done(results, digest.toString());
    }

    static Pipeline pipeline(String... options) {
        PipelineOptions parsed = new PipelineOptions();
        new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options);
        return new Pipeline(parsed, new PrintWriter(new StringWriter()));
    }
}
