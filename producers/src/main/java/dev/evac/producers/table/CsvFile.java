package dev.evac.producers.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes the CSV files that people take to a spreadsheet. */
public final class CsvFile {
    private CsvFile() {}

    /** Users' text in the rows must have been through {@link CellText#defuse}. */
    public static void write(Path file, Stream<List<String>> rows) {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            rows.forEachOrdered(csv::writeRecord);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(
                    CellText.oneLine(file.toString())
                            + " cannot be written. Pass --out with a file in a folder that exists and may be written to.",
                    e);
        }
    }

    /** The same as text. */
    public static String text(Stream<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEachOrdered(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
