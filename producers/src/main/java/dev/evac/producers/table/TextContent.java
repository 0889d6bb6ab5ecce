package dev.evac.producers.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A file's characters, in the encoding that the user names or its first bytes show. */
final class TextContent {
    private final Content content;
    private final Charset charset;
    private final String head;

    TextContent(Content content, @Nullable Charset encoding) throws IOException {
        this.content = content;
        this.charset = encoding != null ? encoding : detect(content);
        try (Reader reader = decode(new ByteArrayInputStream(content.head()))) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            this.head = text.toString();
        }
    }

    private static Charset detect(Content content) {
        if (content.startsWith("\u00FF\u00FE\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (content.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32BE");
        }
        byte[] head = content.head();
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (content.startsWith("\u00FF\u00FE") || (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 8)) {
            return StandardCharsets.UTF_16LE;
        }
        if (content.startsWith("\u00FE\u00FF") || (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 8)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    String name() {
        return content.name();
    }

    /** The start of the text. */
    String head() {
        return head;
    }

    /** Text has next to no control characters; random bytes have one in ten. */
    boolean isBinary() {
        long controls =
                head.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        return controls > 2 && controls > head.length() / 20;
    }

    String encoding() {
        if (!charset.equals(StandardCharsets.UTF_8)) {
            return charset.name();
        }
        String strict = new String(content.head(), StandardCharsets.UTF_8);
        int firstBad = strict.indexOf('\uFFFD');
        // The head may end in the middle of a character.
        return firstBad >= 0 && firstBad < strict.length() - 1 && head.indexOf('\uFFFD') < 0 ? "Windows-1252" : "UTF-8";
    }

    Reader open() throws IOException {
        return decode(content.open());
    }

    private Reader decode(InputStream in) throws IOException {
        PushbackReader reader = new PushbackReader(
                charset.equals(StandardCharsets.UTF_8) ? new WesternReader(in) : new InputStreamReader(in, charset));
        int first = reader.read();
        if (first >= 0 && first != '\uFEFF') {
            reader.unread(first);
        }
        return reader;
    }
}
