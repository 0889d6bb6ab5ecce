package dev.evac.schemas.avro;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Map;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * A record's writer and reader, each as one method handle. The JVM compiles such a handle whole, with no boxing and no
 * call for each field. Building one takes milliseconds, so that waits until the record has proved to be common.
 */
final class FusedRecord {
    /** So a test reaches both ways by using a record more often than this. */
    static final int USES_UNTIL_HOT = 2000;

    private record Handles(MethodHandle writer, MethodHandle reader) {}

    private static final MethodType WRITER = MethodType.methodType(void.class, Object.class, Encoder.class);
    private static final MethodType READER = MethodType.methodType(Object.class, Decoder.class);

    /** What Avro's methods call the types that they take and give as they are. */
    private static final Map<Class<?>, String> PLAIN = Map.of(
            boolean.class,
            "Boolean",
            int.class,
            "Int",
            long.class,
            "Long",
            double.class,
            "Double",
            String.class,
            "String");

    private final Fields fields;
    private final MethodHandle[] accessors;
    private final MethodHandle constructor;
    private final int[] componentByPosition;

    // Handles are immutable, so a race can only cost a second build.
    private int uses;
    private @Nullable Handles handles;

    /** The arrays are by position in the schema. */
    FusedRecord(Fields fields, MethodHandle[] accessors, MethodHandle constructor, int[] componentByPosition) {
        this.fields = fields;
        this.accessors = accessors;
        this.constructor = constructor;
        this.componentByPosition = componentByPosition;
    }

    /** Counts a use, and says whether it is worth going through this class. */
    boolean isHot() {
        return uses >= USES_UNTIL_HOT || ++uses >= USES_UNTIL_HOT;
    }

    void write(Object record, Encoder out) throws IOException {
        try {
            handles().writer().invokeExact(record, out);
        } catch (IOException | RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** For bytes that were written under our own schema. */
    Object read(Decoder in) throws IOException {
        try {
            return (Object) handles().reader().invokeExact(in);
        } catch (IOException | RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private Handles handles() throws ReflectiveOperationException {
        Handles built = handles;
        if (built == null) {
            built = new Handles(writer(0, accessors.length), reader());
            handles = built;
        }
        return built;
    }

    /** It joins halves, since the compiler does not follow a chain that is as deep as the record is wide. */
    private MethodHandle writer(int from, int to) throws ReflectiveOperationException {
        if (to - from != 1) {
            int middle = (from + to) / 2;
            return from == to
                    ? MethodHandles.empty(WRITER)
                    : MethodHandles.foldArguments(writer(middle, to), writer(from, middle));
        }
        return MethodHandles.filterArguments(
                fieldWriter(from),
                0,
                accessors[from].asType(accessors[from].type().changeParameterType(0, Object.class)));
    }

    private MethodHandle fieldWriter(int position) throws ReflectiveOperationException {
        MethodType shape = WRITER.changeParameterType(0, typeOf(position));
        Class<?> plain = unboxed(typeOf(position));
        MethodHandle write = PLAIN.containsKey(plain)
                ? MethodHandles.permuteArguments(
                        find(Encoder.class, "write" + PLAIN.get(plain), void.class, plain),
                        WRITER.changeParameterType(0, plain),
                        1,
                        0)
                : MethodHandles.lookup().bind(fields.binding(position), "write", WRITER);
        if (!fields.isNullable(position)) {
            return write.asType(shape);
        }
        MethodHandle isPresent = MethodHandles.lookup()
                .findStatic(Fields.class, "writePresence", WRITER.changeReturnType(boolean.class));
        return MethodHandles.guardWithTest(isPresent, write.asType(WRITER), MethodHandles.empty(WRITER))
                .asType(shape);
    }

    /** Filters run from left to right, so the constructor's parameters are first put in the schema's order. */
    private MethodHandle reader() throws ReflectiveOperationException {
        int size = accessors.length;
        Class<?>[] types = new Class<?>[size];
        int[] positionByComponent = new int[size];
        MethodHandle[] reads = new MethodHandle[size];
        for (int position = 0; position < size; position++) {
            types[position] = typeOf(position);
            positionByComponent[componentByPosition[position]] = position;
            reads[position] = fieldReader(position);
        }
        MethodHandle inOrder = MethodHandles.permuteArguments(
                constructor, MethodType.methodType(constructor.type().returnType(), types), positionByComponent);
        MethodHandle reading = MethodHandles.filterArguments(inOrder, 0, reads);
        return MethodHandles.permuteArguments(
                        reading, READER.changeReturnType(reading.type().returnType()), new int[size])
                .asType(READER);
    }

    private MethodHandle fieldReader(int position) throws ReflectiveOperationException {
        MethodType shape = READER.changeReturnType(typeOf(position));
        Class<?> plain = unboxed(typeOf(position));
        MethodHandle read = PLAIN.containsKey(plain)
                ? find(Decoder.class, "read" + PLAIN.get(plain), plain)
                : MethodHandles.lookup().bind(fields.binding(position), "read", READER);
        if (!fields.isNullable(position)) {
            return read.asType(shape);
        }
        MethodHandle isPresent =
                MethodHandles.lookup().findStatic(Fields.class, "isPresent", READER.changeReturnType(boolean.class));
        return MethodHandles.guardWithTest(isPresent, read.asType(shape), MethodHandles.empty(shape));
    }

    private Class<?> typeOf(int position) {
        return accessors[position].type().returnType();
    }

    private static Class<?> unboxed(Class<?> type) {
        return MethodType.methodType(type).unwrap().returnType();
    }

    private static MethodHandle find(Class<?> owner, String name, Class<?> returns, Class<?>... takes)
            throws ReflectiveOperationException {
        return MethodHandles.lookup().findVirtual(owner, name, MethodType.methodType(returns, takes));
    }
}
