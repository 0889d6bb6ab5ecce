package dev.evac.schemas.avro;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Bindings of lists, maps and arrays. They grow as items arrive, so a false count cannot claim memory. */
final class CollectionBindings {
    private static final Binding INTS = Binding.of(
            (value, out) -> {
                int[] items = (int[]) value;
                start(items.length, out);
                for (int item : items) {
                    out.startItem();
                    out.writeInt(item);
                }
                out.writeArrayEnd();
            },
            in -> {
                IntStream.Builder items = IntStream.builder();
                forEachItem(in, () -> items.add(in.readInt()));
                return items.build().toArray();
            });

    private static final Binding LONGS = Binding.of(
            (value, out) -> {
                long[] items = (long[]) value;
                start(items.length, out);
                for (long item : items) {
                    out.startItem();
                    out.writeLong(item);
                }
                out.writeArrayEnd();
            },
            in -> {
                LongStream.Builder items = LongStream.builder();
                forEachItem(in, () -> items.add(in.readLong()));
                return items.build().toArray();
            });

    private static final Binding DOUBLES = Binding.of(
            (value, out) -> {
                double[] items = (double[]) value;
                start(items.length, out);
                for (double item : items) {
                    out.startItem();
                    out.writeDouble(item);
                }
                out.writeArrayEnd();
            },
            in -> {
                DoubleStream.Builder items = DoubleStream.builder();
                forEachItem(in, () -> items.add(in.readDouble()));
                return items.build().toArray();
            });

    private interface ItemReader {
        void read() throws IOException;
    }

    private CollectionBindings() {}

    /** The binding of an array of primitives, or null if these are not the items of that array. */
    static @Nullable Binding numbers(Class<?> array, Schema.Type items) {
        return switch (items) {
            case INT -> array == int[].class ? INTS : null;
            case LONG -> array == long[].class ? LONGS : null;
            case DOUBLE -> array == double[].class ? DOUBLES : null;
            default -> null;
        };
    }

    static Binding list(Binding item) {
        return Binding.of(
                (value, out) -> {
                    List<?> items = (List<?>) value;
                    start(items.size(), out);
                    for (Object each : items) {
                        out.startItem();
                        item.write(each, out);
                    }
                    out.writeArrayEnd();
                },
                in -> {
                    List<Object> items = new ArrayList<>();
                    forEachItem(in, () -> items.add(item.read(in)));
                    return Collections.unmodifiableList(items);
                });
    }

    static Binding map(Binding item) {
        return Binding.of(
                (value, out) -> {
                    Map<?, ?> entries = (Map<?, ?>) value;
                    out.writeMapStart();
                    out.setItemCount(entries.size());
                    for (Map.Entry<?, ?> entry : entries.entrySet()) {
                        out.startItem();
                        out.writeString((String) entry.getKey());
                        item.write(entry.getValue(), out);
                    }
                    out.writeMapEnd();
                },
                in -> {
                    Map<String, Object> entries = new LinkedHashMap<>();
                    for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
                        for (long i = 0; i < block; i++) {
                            entries.put(in.readString(), item.read(in));
                        }
                    }
                    return Collections.unmodifiableMap(entries);
                });
    }

    private static void start(int count, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(count);
    }

    private static void forEachItem(Decoder in, ItemReader item) throws IOException {
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                item.read();
            }
        }
    }
}
