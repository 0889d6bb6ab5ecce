package dev.evac.cli.serve;

import dev.evac.model.fault.RunFailedException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The folder that one copy of the service keeps to itself. */
final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataFolder open(Path path) {
        try {
            FileChannel lock = FileChannel.open(
                    Files.createDirectories(path).resolve("evac.lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new RunFailedException("Another evac is using " + path + ". Stop it, or pass another --data.");
            }
            return new DataFolder(path, lock);
        } catch (IOException e) {
            throw new RunFailedException("Cannot write to " + path + " (" + e + "). Pass another --data.", e);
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
    public void close() throws IOException {
        lock.close();
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
