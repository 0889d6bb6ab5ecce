package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.evac.model.fault.RunFailedException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JSON documents by key, a file each, in a folder that only its owner can read. A write is whole or not at all, and
 * throws if it fails, so what has been written can be acknowledged. One thread at a time may write a key.
 */
public final class ObjectFolder<T> {

    private static final Logger LOG = LoggerFactory.getLogger(ObjectFolder.class);
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final Path folder;
    private final Class<T> type;
    private final Clock clock;

    public ObjectFolder(Path folder, Class<T> type, Clock clock) {
        this.folder = folder;
        this.type = type;
        this.clock = clock;
        try {
            restrict(Files.createDirectories(folder), "rwx------");
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public @Nullable T get(String key) {
        return read(fileOf(key));
    }

    public void put(String key, T document) {
        write(key, document, false);
    }

    /** For what cannot be pulled again, and so must also outlast a power cut. */
    public void putDurably(String key, T document) {
        write(key, document, true);
    }

    public void remove(String key) {
        try {
            Files.deleteIfExists(fileOf(key));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public void forEach(Consumer<T> visitor) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.json")) {
            files.forEach(file -> Optional.ofNullable(read(file)).ifPresent(visitor));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Removes what has not been written for this long. */
    public void sweep(long millis) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.json")) {
            for (Path file : files) {
                if (file.toFile().lastModified() < clock.millis() - millis) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private @Nullable T read(Path file) {
        try {
            return JSON.readValue(Files.readAllBytes(file), type);
        } catch (NoSuchFileException e) {
            return null;
        } catch (JsonProcessingException e) {
            // The parser's message could quote a token.
            LOG.warn("{} is damaged, and is taken as missing.", file);
            return null;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void write(String key, T document, boolean force) {
        Path file = fileOf(key);
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.write(
                    draft,
                    JSON.writeValueAsBytes(document),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    force ? StandardOpenOption.DSYNC : StandardOpenOption.WRITE);
            restrict(draft, "rw-------");
            Files.setLastModifiedTime(draft, FileTime.fromMillis(clock.millis()));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** The partner's ids may be anything, so they name no file themselves. */
    private Path fileOf(String key) {
        return folder.resolve(
                (key.matches("[a-z]+") ? key : UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))) + ".json");
    }

    private static void restrict(Path path, String rights) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(rights));
        }
    }

    private RunFailedException failed(IOException e) {
        return new RunFailedException(
                "Cannot use " + folder + " (" + e + "). Check its rights, and that its disk has room.", e);
    }

    public boolean isEmpty() {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.json")) {
            return !files.iterator().hasNext();
        } catch (IOException e) {
            throw failed(e);
        }
    }
}
