package dev.evac.lab.soak;

import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The bytes of a live data folder, by how long they are kept. Kafka's indexes are left out, since they are sparse files.
 *
 * @param events the event log
 * @param readings the log of the power trees
 * @param rows the topics that are kept for 30 days
 * @param latest the compacted topics, and Kafka's own
 */
public record DiskUse(long events, long readings, long rows, long latest, long duckDb) {
    static DiskUse of(Path data) {
        Map<String, Topic.Keeps> keeps =
                Topic.LIVE.stream().collect(Collectors.toMap(Namespace.LIVE::nameOf, Topic::keeps));
        Map<Topic.Keeps, Long> bytes = new EnumMap<>(Topic.Keeps.class);
        for (File partition : files(data.resolve("kafka").toFile())) {
            bytes.merge(
                    keeps.getOrDefault(partition.getName().replaceFirst("-\\d+$", ""), Topic.Keeps.LATEST),
                    size(partition, name -> name.endsWith(".log")),
                    Long::sum);
        }
        return new DiskUse(
                bytes.getOrDefault(Topic.Keeps.LOG, 0L),
                bytes.getOrDefault(Topic.Keeps.RECENT, 0L),
                bytes.getOrDefault(Topic.Keeps.HISTORY, 0L),
                bytes.getOrDefault(Topic.Keeps.LATEST, 0L),
                size(data.toFile(), name -> name.startsWith(DatabaseFiles.LIVE)));
    }

    /** The broker deletes files meanwhile, and {@link File} takes those as empty. */
    private static long size(File folder, Predicate<String> counts) {
        return files(folder).stream()
                .filter(file -> counts.test(file.getName()))
                .mapToLong(File::length)
                .sum();
    }

    private static List<File> files(File folder) {
        File[] files = folder.listFiles();
        return files == null ? List.of() : List.of(files);
    }
}
