package dev.evac.cli.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.cli.Evac;
import dev.evac.gateway.access.Secrets;
import dev.evac.model.state.StateRecord;
import dev.evac.schemas.avro.SchemaFiles;
import dev.evac.schemas.state.StateFormat;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import dev.evac.streams.ZoneTopology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/** The folder that keeps what one release wrote. {@link ReleaseWriter} makes it, and nobody edits it. */
record Release(String version) {
    static final String DATA = "data.tar.zst";
    static final String FACTS = "facts.json";
    static final String STATIONS = "stations.csv";
    static final String JOB_STATE = "job-state.txt";
    static final String LIVE_STATE = "live-state.txt";
    /** Since 0.3.0: a zone in a pilot, a power tree, and a simulated zone that shares power. */
    static final String POWER_STATE = "power-state.txt";

    static final Path MIGRATIONS = Evac.ROOT.resolve("sink/postgres/migrations");

    private static final Path ALL = Evac.ROOT.resolve("cli/src/test/releases");

    static List<Release> all() throws IOException {
        return filesIn(ALL).stream()
                .map(folder -> new Release(folder.getFileName().toString()))
                .toList();
    }

    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Today's schemas, by the name of a topic or a type of state. */
    static Map<String, Schema> schemas() {
        Map<String, Schema> schemas = new TreeMap<>();
        Topic.LIVE.forEach(topic -> schemas.put(topic.name(), topic.codec().schema()));
        for (Class<?> type : StateRecord.class.getPermittedSubclasses()) {
            schemas.put(StateFormat.nameOf(type), SchemaFiles.load("state/" + StateFormat.nameOf(type)));
        }
        return schemas;
    }

    /** Today's topology of a {@code job} or the {@code live} service, and the name of its changelog. */
    static String topology(String kind) {
        Namespace namespace = kind.equals("live") ? Namespace.LIVE : new Namespace(kind);
        WireFormat unused = new WireFormat(Map.of(), id -> Optional.empty());
        return ZoneTopology.build(namespace, unused, 1).describe().toString().strip() + "\nChangelog: "
                + ZoneTopology.changelogOf(namespace) + "\n";
    }

    static String sha256(Path file) throws IOException {
        return HexFormat.of().formatHex(Secrets.sha256(Files.readAllBytes(file)));
    }

    /** Whether it has power, tariffs and corrections, which came with 0.3.0. */
    boolean hasPower() {
        return Files.exists(file(POWER_STATE));
    }

    Path file(String name) {
        return ALL.resolve(version).resolve(name);
    }

    JsonNode facts() throws IOException {
        return new ObjectMapper().readTree(file(FACTS).toFile());
    }

    void unpackData(Path into) throws IOException {
        try (TarArchiveInputStream in =
                new TarArchiveInputStream(new ZstdCompressorInputStream(Files.newInputStream(file(DATA))))) {
            for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = entry.resolveIn(into);
                Files.createDirectories(file.getParent());
                Files.copy(in, file);
                Files.setLastModifiedTime(file, entry.getLastModifiedTime());
            }
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
