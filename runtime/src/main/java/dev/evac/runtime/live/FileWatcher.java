package dev.evac.runtime.live;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Acts when files have changed and then stood still for some looks, so that it does not read one half written. */
final class FileWatcher {
    private final List<Path> files;
    private final int stillLooks;
    private final Supplier<Runnable> reader;
    private final Consumer<String> notes;
    private final Consumer<String> refusals;
    private List<String> used;
    private List<String> seen;
    private int stillFor;
    private volatile boolean asked;

    /** {@code reader} reads the files, and returns the step that uses them. */
    FileWatcher(List<Path> files, int stillLooks, Supplier<Runnable> reader, Consumer<String> notes) {
        this(files, stillLooks, reader, notes, refusal -> {});
    }

    /** The same, where {@code refusals} also hears why files could not be used. */
    FileWatcher(
            List<Path> files,
            int stillLooks,
            Supplier<Runnable> reader,
            Consumer<String> notes,
            Consumer<String> refusals) {
        this.refusals = refusals;
        this.files = files;
        this.stillLooks = stillLooks;
        this.reader = reader;
        this.notes = notes;
        used = stamps();
        seen = used;
    }

    /** A file that cannot be used is reported once. If something else fails, the next look tries again. */
    void look() {
        List<String> before = seen;
        seen = stamps();
        stillFor = seen.equals(before) ? Math.min(stillFor + 1, stillLooks) : 0;
        if (stillFor < stillLooks || (seen.equals(used) && !asked)) {
            return;
        }
        try {
            Runnable use = reader.get();
            if (!stamps().equals(seen)) {
                return;
            }
            use.run();
            if (!seen.equals(used)) {
                notes.accept(
                        "Read " + files.stream().map(Path::toString).collect(Collectors.joining(", ")) + " again.");
            }
        } catch (BadInputException e) {
            notes.accept(e.getMessage() + " What was read before still holds.");
            refusals.accept(String.valueOf(e.getMessage()));
        }
        used = seen;
        asked = false;
    }

    /** Has the files read once they stand still, even if they have not changed. */
    void readAgain() {
        asked = true;
    }

    boolean isAsked() {
        return asked;
    }

    /** Whether the files differ from those that were last read. */
    boolean hasChanged() {
        return !seen.equals(used);
    }

    private List<String> stamps() {
        return files.stream().map(FileWatcher::stampOf).toList();
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
