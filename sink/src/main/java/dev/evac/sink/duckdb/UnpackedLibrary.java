package dev.evac.sink.duckdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The 70 MB library that DuckDB's driver unpacks into the temporary folder. The driver deletes it at an orderly exit,
 * and after a kill nothing would say whose it was. A library that is loaded no longer needs its name.
 */
final class UnpackedLibrary {
    private static final Path LOADED_FILES = Path.of("/proc/self/maps");
    private static final Pattern NAME = Pattern.compile("/.*/libduckdb_java\\d+\\.so$");
    private static final AtomicBoolean TRIED = new AtomicBoolean();

    private UnpackedLibrary() {}

    /** Deletes this process's own copy, once it is loaded. Only Linux says which that is. */
    static void unlink() {
        if (TRIED.getAndSet(true)) {
            return;
        }
        try (Stream<String> lines = Files.lines(LOADED_FILES)) {
            for (String file : lines.map(NAME::matcher)
                    .filter(Matcher::find)
                    .map(Matcher::group)
                    .distinct()
                    .toList()) {
                Files.deleteIfExists(Path.of(file));
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(UnpackedLibrary.class).debug("DuckDB's library stays until the exit", e);
        }
    }
}
