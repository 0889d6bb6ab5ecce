package dev.evac.cli.output;

import dev.evac.model.fault.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;

/** A folder that an option names for evac to write in. */
public final class FolderOption {
    public static final Path USUAL_RESULTS = Path.of("evac-results");

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private FolderOption() {}

    /** Names a job and its folder. Random in part, so that jobs on one cluster or in one database never share a run id. */
    public static String newId() {
        return STAMP.format(Instant.now()) + "-" + UUID.randomUUID().toString().substring(0, 4);
    }

    /** Refuses a path that is a file, or lies under one. The folder need not exist yet. */
    public static Path requirePossible(String option, Path folder) {
        for (Path step = folder; step != null; step = step.getParent()) {
            if (Files.isRegularFile(step)) {
                throw new BadInputException(
                        option + " " + folder + " cannot be a folder, because " + step + " is a file. Name another.");
            }
        }
        return folder;
    }
}
