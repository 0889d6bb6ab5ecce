package dev.evac.cli.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.FolderOption;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.progress.Progress;
import dev.evac.planning.compare.Runner;
import dev.evac.producers.table.CsvFile;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one command's results go: the id that its runs' ids start with, and the folder for its files. */
final class Destination {

    private static final String REPORT = "report.html";

    private final String id;
    private final @Nullable Path folder;

    private Destination(String id, @Nullable Path folder) {
        this.id = id;
        this.folder = folder;
    }

    static Destination unstored() {
        return new Destination(FolderOption.newId(), null);
    }

    static Destination storedIn(@Nullable Path named) {
        String id = FolderOption.newId();
        return new Destination(id, named == null ? FolderOption.USUAL_RESULTS.resolve(id) : named);
    }

    /**
     * Writes a command's one file, and returns its path.
     *
     * @param target the file, if it ends as {@code name} does; else its folder; null for a new folder
     */
    static Path write(@Nullable Path target, String name, String text) {
        boolean namesFile = target != null
                && target.toString().toLowerCase(Locale.ROOT).endsWith(name.substring(name.indexOf('.')));
        Path file = target != null && namesFile
                ? target
                : requireNonNull(storedIn(target).file(name));
        try {
            Path parent = file.toAbsolutePath().getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be written (" + e + "). Name another place with --out.", e);
        }
    }

    String id() {
        return id;
    }

    /** A file in the job's folder, which is made if need be; null if nothing is stored. */
    @Nullable
    Path file(String name) {
        if (folder == null) {
            return null;
        }
        try {
            return Files.createDirectories(FolderOption.requirePossible("--out", folder))
                    .resolve(name);
        } catch (IOException e) {
            throw new BadInputException(
                    "The folder " + folder + " cannot be made (" + e + "). Name another with --out.", e);
        }
    }

    @Nullable
    Path database() {
        return file(DatabaseFiles.RESULTS);
    }

    /** Where a file would go, with no folder made for it yet; null if nothing is stored. */
    @Nullable
    Path place(String name) {
        return folder == null ? null : folder.resolve(name);
    }

    void writeReport(Supplier<String> html) {
        if (folder != null) {
            write(folder.resolve(REPORT), REPORT, html.get());
        }
    }

    /** Returns the file, unless nothing is stored. */
    Optional<Path> writeCsv(String name, Supplier<Stream<List<String>>> rows) {
        Optional<Path> file = Optional.ofNullable(file(name));
        file.ifPresent(path -> CsvFile.write(path, rows.get()));
        return file;
    }

    @Nullable
    Path report() {
        return place(REPORT);
    }

    /** Names the files in a JSON document, and returns it. */
    ObjectNode putFiles(ObjectNode document) {
        return document.put("database", Objects.toString(place(DatabaseFiles.RESULTS), null))
                .put("report", Objects.toString(place(REPORT), null));
    }

    void printFiles(PrintWriter out) {
        if (folder != null) {
            out.println("Report:  " + place(REPORT));
            out.println("Results: " + place(DatabaseFiles.RESULTS));
        }
    }

    /** Runs studies of which nothing is stored. */
    static Runner unstoredRunner(Progress progress) {
        return Runner.direct(FolderOption.newId(), progress);
    }
}
