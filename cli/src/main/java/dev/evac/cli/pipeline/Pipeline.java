package dev.evac.cli.pipeline;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries out a job's runs. */
public final class Pipeline {
    private final PipelineOptions options;
    private final PrintWriter err;

    /** Progress and warnings go to {@code err}. */
    public Pipeline(PipelineOptions options, PrintWriter err) {
        this.options = options;
        this.err = err;
    }

    /**
     * Returns every zone's result.
     *
     * @param database the DuckDB file to fill, or null to store nothing
     * @param observer gets every row, from several threads at once, but each zone's from one at a time
     */
    public List<ZoneResult> run(List<Run> runs, @Nullable Path database, Consumer<Row> observer) {
        if (options.engine != PipelineOptions.Engine.DIRECT || database != null) {
            throw new BadInputException("This build has only --engine direct --summary-only.");
        }
        try (Progress progress = new Progress(
                err, "Running", runs.stream().mapToLong(Run::expectedEvents).sum())) {
            return new DirectRunner(options.threads()).run(runs, observer, progress::advance);
        }
    }
}
