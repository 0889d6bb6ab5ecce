package dev.evac.cli.study;

import dev.evac.model.fault.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is kept of a study, and how it is printed. */
final class ResultOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the results. Default: a new one in evac-results.")
    private @Nullable Path out;

    @Option(names = "--summary-only", description = "Store nothing.")
    private boolean summaryOnly;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    boolean json() {
        return json;
    }

    /** Where the results go. */
    Destination newDestination() {
        if (summaryOnly && out != null) {
            throw new BadInputException("--summary-only stores nothing, so --out would stay empty. Drop one of them.");
        }
        return summaryOnly ? Destination.unstored() : Destination.storedIn(out);
    }
}
