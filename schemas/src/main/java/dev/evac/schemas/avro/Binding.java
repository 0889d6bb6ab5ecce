package dev.evac.schemas.avro;

import java.io.IOException;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/** Writes and reads the values of one Java type under one schema. Every binding is immutable. */
interface Binding {
    void write(Object value, Encoder out) throws IOException;

    Object read(Decoder in) throws IOException;

    interface Writer {
        void write(Object value, Encoder out) throws IOException;
    }

    interface Reader {
        Object read(Decoder in) throws IOException;
    }

    static Binding of(Writer writer, Reader reader) {
        return new Binding() {
            @Override
            public void write(Object value, Encoder out) throws IOException {
                writer.write(value, out);
            }

            @Override
            public Object read(Decoder in) throws IOException {
                return reader.read(in);
            }
        };
    }
}
