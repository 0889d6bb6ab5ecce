package dev.evac.cli.study;

import dev.evac.cli.output.FolderOption;
import dev.evac.cli.output.Subcommand;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.export.Export;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac export}: a results file's tables, one file each. */
@Command(
        name = "export",
        description = "Write the tables of a results file as CSV or Parquet.",
        footer = "  evac export evac-data --format parquet")
public final class ExportCommand extends Subcommand implements Runnable {

    @Parameters(paramLabel = "RESULTS", description = "A results or data folder, or its .duckdb file.")
    private Path results;

    @Option(names = "--format", paramLabel = "csv|parquet", description = "Default: csv.")
    private Export.Format format = Export.Format.CSV;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: beside the results file.")
    private @Nullable Path folder;

    @Override
    public void run() {
        Path database = DatabaseFiles.in(results);
        Export.run(
                        database,
                        folder == null ? database.resolveSibling("") : FolderOption.requirePossible("--out", folder),
                        format)
                .forEach(out()::println);
    }
}
