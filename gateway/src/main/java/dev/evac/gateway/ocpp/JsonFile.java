package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a gateway remembers of one charger over a restart. A file that is lost or damaged costs only that memory. */
final class JsonFile<T> {
    private static final Logger LOG = LoggerFactory.getLogger(JsonFile.class);
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final Path path;
    private T content;

    JsonFile(Path path, Class<T> type, T empty) {
        this(path, JSON.constructType(type), empty);
    }

    private JsonFile(Path path, JavaType type, T empty) {
        this.path = path;
        content = empty;
        try {
            if (Files.exists(path)) {
                content = requireNonNull(JSON.<T>readValue(path.toFile(), type));
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("Cannot read {} ({}). What the charger does next replaces it.", path, e.toString());
        }
    }

    static <E> JsonFile<List<E>> ofList(Path path, Class<E> element) {
        return new JsonFile<>(path, JSON.getTypeFactory().constructCollectionType(List.class, element), List.of());
    }

    /** A charger's id may be anything, so it does not name the file itself. */
    static Path of(Path folder, String charger) {
        return folder.resolve(UUID.nameUUIDFromBytes(charger.getBytes(StandardCharsets.UTF_8)) + ".json");
    }

    T content() {
        return content;
    }

    /** Writes only what differs from the file. */
    void write(T next) {
        try {
            if (!next.equals(content)) {
                Files.createDirectories(path.getParent());
                Path draft =
                        Files.write(path.resolveSibling(path.getFileName() + ".new"), JSON.writeValueAsBytes(next));
                Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
                content = next;
            }
        } catch (IOException e) {
            LOG.warn("Cannot write {} ({}). Check that its disk has room.", path, e.toString());
        }
    }
}
