package dev.evac.producers.table;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its content, never by its name. */
final class Formats {
    private static final Pattern JSON = Pattern.compile("\\s*+(//.*\\s*+)?(\\{\\s*+[\"}/]|\\[\\s*+[\\[{\\]])");
    private static final String READABLE = "CSV, xlsx, JSON or Parquet";

    private Formats() {}

    /** The ways in which the file might be read. */
    static List<RowSource> candidates(Path file, String name, @Nullable Charset encoding, List<String> sheets)
            throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(name + " is a folder. Name the files in it.");
        }
        if (!Files.exists(file)) {
            throw new BadInputException(name + " does not exist. Check the path.");
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    name + " is a pipe or a device, and evac reads its input twice. Save it as a file.");
        }
        FileContent content = new FileContent(file, name);
        if (content.isZip()) {
            return SheetSource.candidates(content, sheets);
        }
        if (content.startsWith("PAR1")) {
            return List.of(new ParquetSource(content));
        }
        if (content.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new BadInputException(
                    name + " is an old or password-protected Office file. Save it as xlsx or CSV, with no password.");
        }
        TextContent text = TextContent.of(content, encoding);
        if (content.startsWith("%PDF") || text.isBinary()) {
            throw new BadInputException(name
                    + (new String(content.head(), StandardCharsets.ISO_8859_1).startsWith("DUCK", 8)
                            ? " is a DuckDB file. Name its data folder, or a table that evac export writes from it."
                            : " is a binary file and not a table. Export it as " + READABLE + "."));
        }
        if (text.head().stripLeading().matches("(?is)<(\\?xml|!doctype|html|table|kml).*")) {
            throw new BadInputException(
                    name + " is a web page or XML, and not a table. Export it as " + READABLE + ".");
        }
        if (text.head().startsWith("```")
                && JSON.matcher(text.head().substring(text.head().indexOf('\n') + 1))
                        .lookingAt()) {
            throw new BadInputException(
                    name + " line 1: the JSON is inside a Markdown code fence. Delete the lines of ```.");
        }
        return JSON.matcher(text.head()).lookingAt() ? List.of(new JsonSource(text)) : DelimitedSource.candidates(text);
    }
}
