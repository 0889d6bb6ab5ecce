package dev.evac.producers.toml;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.table.Encodings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/**
 * A kind of TOML file, and how errors speak of it.
 *
 * @param noun such as "scenario"
 * @param example the name of the one that ships, both in the examples folder and beside this class
 * @param ifLarge what to do about a file that is too large, like {@code ifOther} about one of another format
 */
public record TomlKind(String noun, String example, String ifLarge, String ifOther) {
    private static final int MOST_BYTES = 4 << 20;
    private static final int DEEPEST_NESTING = 16;

    public String exampleText() {
        try (InputStream in = requireNonNull(TomlKind.class.getResourceAsStream(example))) {
            return decode(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(Path file) {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(file + " is over the 4 MiB that a " + noun + " may have. " + ifLarge);
            }
            text = decode(bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file. Check the path.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    file + " cannot be read (" + e.getMessage() + "). Name a file that you may read.", e);
        }
        if (text.indexOf('\0') >= 0 || text.isBlank()) {
            throw new BadInputException(file + " is " + (text.isBlank() ? "empty" : "not text") + ". A " + noun
                    + " is a TOML file; start from examples/" + example + ".");
        }
        return text;
    }

    /** {@code file} is what errors call the text. */
    public Section root(String file, String text) {
        return new Section(file, parse(file, text));
    }

    public TomlParseResult parse(String file, String text) {
        TomlParseResult root = Toml.parse(text, TomlParseOptions.defaults().withMaxNestingDepth(DEEPEST_NESTING));
        if (root.hasErrors()) {
            if (text.lines().noneMatch(line -> line.contains("=") || line.startsWith("["))) {
                throw new BadInputException(file + " is not a " + noun + ", which is a TOML file. " + ifOther);
            }
            TomlParseError first = root.errors().get(0);
            String cause = String.valueOf(first.getMessage());
            throw new BadInputException(file + " line " + first.position().line() + ": this is not TOML: "
                    + cause.substring(0, Math.min(cause.length(), 200))
                    + ". Write key = value, with text in straight quotes and a point for decimals.");
        }
        return root;
    }

    /** TOML is UTF-8, but editors on Windows also save UTF-16 and their own code page. */
    private static String decode(byte[] bytes) throws IOException {
        String text = new String(bytes, Encodings.detect(bytes, () -> new ByteArrayInputStream(bytes)));
        return text.replaceFirst("^\\uFEFF", "").replaceAll("\r+\n?", "\n");
    }
}
