package dev.evac.schemas.avro;

import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.avro.io.Decoder;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro's binary encoding where it lies in an array. Avro's own decoder is made for streams: it copies each string
 * twice, and the last bytes of each record again. No length or count may exceed the bytes that are left.
 */
final class ArrayDecoder extends Decoder {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;

    ArrayDecoder(byte[] bytes, int offset) {
        this.bytes = bytes;
        position = offset;
    }

    boolean isEnd() {
        return position == bytes.length;
    }

    @Override
    public void readNull() {}

    @Override
    public boolean readBoolean() throws IOException {
        return next() == 1;
    }

    @Override
    public int readInt() throws IOException {
        int zigzag = (int) readVarint(Integer.SIZE);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    @Override
    public long readLong() throws IOException {
        long zigzag = readVarint(Long.SIZE);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    @Override
    public float readFloat() throws IOException {
        return Float.intBitsToFloat((int) INTS.get(bytes, take(Float.BYTES)));
    }

    @Override
    public double readDouble() throws IOException {
        return Double.longBitsToDouble((long) LONGS.get(bytes, take(Double.BYTES)));
    }

    @Override
    public String readString() throws IOException {
        int start = take(readLong());
        return new String(bytes, start, position - start, StandardCharsets.UTF_8);
    }

    @Override
    public Utf8 readString(@Nullable Utf8 unused) throws IOException {
        return new Utf8(readString());
    }

    @Override
    public ByteBuffer readBytes(@Nullable ByteBuffer unused) throws IOException {
        int start = take(readLong());
        return ByteBuffer.wrap(Arrays.copyOfRange(bytes, start, position));
    }

    @Override
    public void readFixed(byte[] to, int start, int length) throws IOException {
        System.arraycopy(bytes, take(length), to, start, length);
    }

    @Override
    public int readEnum() throws IOException {
        return readInt();
    }

    @Override
    public int readIndex() throws IOException {
        return readInt();
    }

    @Override
    public long readArrayStart() throws IOException {
        return readBlockCount();
    }

    @Override
    public long arrayNext() throws IOException {
        return readBlockCount();
    }

    @Override
    public long readMapStart() throws IOException {
        return readBlockCount();
    }

    @Override
    public long mapNext() throws IOException {
        return readBlockCount();
    }

    @Override
    public void skipString() throws IOException {
        take(readLong());
    }

    @Override
    public void skipBytes() throws IOException {
        take(readLong());
    }

    @Override
    public void skipFixed(int length) throws IOException {
        take(length);
    }

    @Override
    public long skipArray() throws IOException {
        return readBlockCount();
    }

    @Override
    public long skipMap() throws IOException {
        return readBlockCount();
    }

    /** A count below 0 is followed by the block's size in bytes. */
    private long readBlockCount() throws IOException {
        long count = readLong();
        if (count < 0) {
            count = -count;
            readLong();
        }
        requireLeft(count);
        return count;
    }

    private long readVarint(int bits) throws IOException {
        int first = next();
        if (first >= 0) {
            return first;
        }
        long value = first & 0x7F;
        for (int shift = 7; shift < bits; shift += 7) {
            int more = next();
            value |= (long) (more & 0x7F) << shift;
            if (more >= 0) {
                return value;
            }
        }
        throw new IOException("a number has more than " + bits + " bits");
    }

    private byte next() throws EOFException {
        if (position >= bytes.length) {
            throw new EOFException();
        }
        return bytes[position++];
    }

    /** Passes over so many bytes, and returns where they start. */
    private int take(long length) throws IOException {
        requireLeft(length);
        int start = position;
        position += (int) length;
        return start;
    }

    private void requireLeft(long length) throws IOException {
        if (length < 0) {
            throw new IOException("a length is below 0");
        }
        if (length > bytes.length - position) {
            throw new EOFException();
        }
    }
}
