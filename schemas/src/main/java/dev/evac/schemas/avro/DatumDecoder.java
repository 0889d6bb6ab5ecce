package dev.evac.schemas.avro;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.avro.UnreadableException.Reason;
import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.jspecify.annotations.Nullable;

/** Reads the records of one writer's schema, through Avro's resolution if that is not our own. For one thread. */
public final class DatumDecoder<T> {
    private final Codec<T> codec;
    private final Binding binding;
    private final Schema writer;
    private final boolean ours;
    private @Nullable BinaryDecoder binary;
    private @Nullable ResolvingDecoder idleResolver;

    DatumDecoder(Codec<T> codec, Binding binding, Schema writer) {
        this.codec = codec;
        this.binding = binding;
        this.writer = writer;
        this.ours = SchemaNormalization.parsingFingerprint64(writer) == codec.fingerprint();
    }

    /**
     * The record that fills {@code bytes} from {@code offset} on.
     *
     * @throws RunFailedException if a later release wrote something that this one does not know. Skipping it would
     *     give results that differ from that release's.
     */
    public T decode(byte[] bytes, int offset) throws UnreadableException {
        String name = codec.schema().getFullName();
        if (!ours && !writer.getFullName().equals(name)) {
            throw new UnreadableException(Reason.UNKNOWN_SCHEMA, "it is a " + writer.getFullName() + ", not a " + name);
        }
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, binary);
        binary = in;
        try {
            Object record = ours ? binding.read(in) : resolve(in);
            if (!in.isEnd()) {
                throw new IOException("bytes are left over after it");
            }
            return codec.type().cast(record);
        } catch (UnknownNameException e) {
            if (ours) {
                throw malformed(e);
            }
            throw new RunFailedException(
                    "A later release of evac wrote a " + name + ", and " + e.getMessage() + ": upgrade me.", e);
        } catch (BadInputException e) {
            throw new UnreadableException(Reason.BAD_VALUE, String.valueOf(e.getMessage()));
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException | IndexOutOfBoundsException e) {
            // The last two are how Avro refuses a length or a branch that is out of range.
            throw malformed(e);
        }
    }

    private Object resolve(BinaryDecoder in) throws IOException {
        ResolvingDecoder resolver =
                idleResolver != null ? idleResolver : DecoderFactory.get().resolvingDecoder(writer, codec.schema(), in);
        // A resolver that fails is stuck in the middle of a record, so it is kept only after a success.
        idleResolver = null;
        resolver.configure(in);
        Object record = binding.read(resolver);
        resolver.drain();
        idleResolver = resolver;
        return record;
    }

    private UnreadableException malformed(Exception cause) {
        String problem = cause instanceof EOFException ? "it ends too soon" : cause.getMessage();
        return new UnreadableException(
                Reason.MALFORMED, "it is not a valid " + codec.schema().getName() + ": " + problem);
    }
}
