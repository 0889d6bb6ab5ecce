package dev.evac.runtime.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.runtime.job.FolderLock;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** The folder that one copy of the service keeps to itself. */
public final class DataFolder implements AutoCloseable {
    private static final String LOCK = "evac.lock";

    private final Path path;
    private final FolderLock lock;

    private DataFolder(Path path, FolderLock lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Played and real sessions never share a folder. */
    static DataFolder open(Path path, boolean played) {
        if (played) {
            requireUnused(path);
        } else if (Files.isRegularFile(path.resolve(DatabaseFiles.PLAYED))) {
            throw new BadInputException(path + " holds a played log, and real sessions would be mixed with it for good."
                    + " Pass another --data. To start from what the log shows, add --history " + path + ".");
        }
        DataFolder data = new DataFolder(path, FolderLock.take(path, LOCK, "pass another --data"));
        if (played) {
            data.write(DatabaseFiles.PLAYED, "");
            data.write(DatabaseFiles.UNFINISHED, "");
        }
        return data;
    }

    /** Refuses a folder that a service or a play has used, or that lies in one. */
    public static void requireUnused(Path path) {
        Path there = path.toAbsolutePath().normalize();
        while (!Files.exists(there)) {
            there = requireNonNull(there.getParent());
        }
        try {
            Path nearest = there.toRealPath();
            for (Path folder = nearest; folder != null; folder = folder.getParent()) {
                // A restored backup has no lock.
                boolean restored = folder.equals(nearest) && Files.exists(path.resolve(DatabaseFiles.LIVE));
                if (restored || Files.exists(folder.resolve(LOCK))) {
                    throw new BadInputException(
                            folder
                                    + (Files.isRegularFile(folder.resolve(DatabaseFiles.PLAYED))
                                            ? " holds an earlier play. Remove it, or pass another --data."
                                            : " is the data folder of a live service, which a play must not add to. Pass a new folder outside it as --data."));
                }
            }
        } catch (IOException e) {
            throw new BadInputException("--data " + path + " cannot be looked at (" + e + "). Name another folder.", e);
        }
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    /** The same at every start, so that Kafka hands a restarted copy its partitions at once. */
    String instance() {
        String known = read("instance").strip();
        if (!known.isEmpty()) {
            return known;
        }
        String made = "evac-" + UUID.randomUUID();
        write("instance", made);
        return made;
    }

    /** Empty if the file is not there. */
    String read(String name) {
        try {
            return Files.exists(resolve(name)) ? Files.readString(resolve(name)) : "";
        } catch (IOException e) {
            throw new RunFailedException("Cannot read " + resolve(name) + " (" + e + "). Check its rights.", e);
        }
    }

    /** Replaces the file whole or not at all. */
    void write(String name, String text) {
        try {
            Files.move(Files.writeString(resolve(name + ".new"), text), resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot write " + resolve(name) + " (" + e + "). Check that its disk has room.", e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
