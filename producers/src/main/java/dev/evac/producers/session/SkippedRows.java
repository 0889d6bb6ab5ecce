package dev.evac.producers.session;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.evac.producers.cell.CellText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the rows that are not used, and lists them in a file. None of a row's cells is copied: any could be a card id. */
final class SkippedRows implements AutoCloseable {
    private final Map<SkipReason, Long> counts = new EnumMap<>(SkipReason.class);
    private final @Nullable CsvWriter out;

    SkippedRows(@Nullable Path file) throws IOException {
        if (file == null) {
            out = null;
            return;
        }
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
        out.writeRecord("file", "line", "reason", "meaning");
    }

    void add(String file, long line, SkipReason reason) {
        counts.merge(reason, 1L, Long::sum);
        if (out != null) {
            out.writeRecord(CellText.defuse(file), Long.toString(line), reason.code(), reason.meaning());
        }
    }

    Map<String, Long> counts() {
        Map<String, Long> byCode = new TreeMap<>();
        counts.forEach((reason, count) -> byCode.put(reason.code(), count));
        return byCode;
    }

    @Override
    public void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
