package dev.evac.schemas.avro;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns records into a fixed header and Avro's binary encoding. For one thread. */
public final class DatumEncoder<T> {
    private final Binding binding;
    private final byte[] header;
    private final ArrayEncoder out = new ArrayEncoder();

    DatumEncoder(Binding binding, byte[] header) {
        this.binding = binding;
        this.header = header;
    }

    /** Text as it is written. PostgreSQL refuses a zero character, and one such row would stop its table for good. */
    public static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    public byte[] encode(T record) {
        try {
            out.clear();
            out.writeFixed(header);
            binding.write(record, out);
            return out.toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
