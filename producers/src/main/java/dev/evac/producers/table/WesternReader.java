package dev.evac.producers.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252. A file's first accent may come after a million plain
 * rows, and files pasted together may use both, so no look at the start can choose between the two.
 */
final class WesternReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;

    WesternReader(InputStream in) {
        this.in = in;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            refill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void refill() throws IOException {
        byte[] fresh = in.readNBytes(BUFFER - bytes.remaining());
        ended = fresh.length == 0;
        bytes.compact().put(fresh).flip();
        chars.clear();
        CoderResult result = utf8.decode(bytes, chars, ended);
        while (result.isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            result = utf8.decode(bytes, chars, ended);
        }
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
