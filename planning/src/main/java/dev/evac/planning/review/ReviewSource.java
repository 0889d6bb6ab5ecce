package dev.evac.planning.review;

import dev.evac.model.fault.BadInputException;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.query.DatabaseLogin;
import dev.evac.sink.query.StoredResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a service's rows are.
 *
 * @param name for messages and the report. It holds no secret.
 * @param folder the one that holds the file; null for PostgreSQL
 * @param played whether {@code evac play} made the rows from a recorded log
 */
public record ReviewSource(String name, @Nullable Path folder, boolean played, Supplier<StoredResults> opener) {
    private static final String WANTED =
            "Name the --data folder of `evac serve` or `evac play`, or a jdbc:postgresql: URL.";

    /** A data folder, or its DuckDB file. */
    public static ReviewSource of(Path data) {
        Path file = DatabaseFiles.in(data);
        if (!Files.exists(data)) {
            throw new BadInputException(data + ": there is no such folder or file. " + WANTED);
        }
        if (!Files.exists(file)) {
            throw new BadInputException(data + " has no " + DatabaseFiles.LIVE + ". " + WANTED
                    + " A new service writes that file within 10 s of its start.");
        }
        if (file.endsWith(DatabaseFiles.RESULTS)) {
            throw new BadInputException(
                    data + " holds the results of a study, which has a report of its own. " + WANTED);
        }
        if (!DatabaseFiles.isDuckDb(file)) {
            throw new BadInputException(file + " is not a DuckDB file. " + WANTED
                    + " To review a session log, first run `evac play` on it.");
        }
        return new ReviewSource(
                data.toString(),
                file.toAbsolutePath().getParent(),
                Files.isRegularFile(file.resolveSibling(DatabaseFiles.PLAYED)),
                () -> StoredResults.open(file));
    }

    /** Whether it is a play that has not reached its log's end. */
    public boolean isUnfinished() {
        return played && folder != null && Files.exists(folder.resolve(DatabaseFiles.UNFINISHED));
    }

    public static ReviewSource of(DatabaseLogin login) {
        return new ReviewSource(login.url().split("\\?", 2)[0], null, false, () -> StoredResults.open(login));
    }
}
