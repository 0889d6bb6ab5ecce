package dev.evac.schemas.avro;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Finds the binding of a Java type to a schema, or says at which field the two disagree. */
final class Bindings {
    private static final Binding BOOLEAN =
            Binding.of((v, out) -> out.writeBoolean((Boolean) v), in -> in.readBoolean());
    private static final Binding INT = Binding.of((v, out) -> out.writeInt((Integer) v), in -> in.readInt());
    private static final Binding LONG = Binding.of((v, out) -> out.writeLong((Long) v), in -> in.readLong());
    private static final Binding DOUBLE = Binding.of((v, out) -> out.writeDouble((Double) v), in -> in.readDouble());
    private static final Binding STRING = Binding.of((v, out) -> out.writeString((String) v), in -> in.readString());
    private static final Binding BYTES =
            Binding.of((v, out) -> out.writeBytes((ByteBuffer) v), in -> in.readBytes(null));

    private Bindings() {}

    static Binding of(Type type, Schema schema, String place) {
        Binding binding = type instanceof ParameterizedType generic
                ? ofGeneric(generic, schema, place)
                : type instanceof Class<?> plain ? ofClass(plain, schema, place) : null;
        if (binding == null) {
            throw mismatch(place, "is " + type.getTypeName() + " in Java but " + schema.getName() + " in the schema");
        }
        return binding;
    }

    static IllegalStateException mismatch(String place, String problem) {
        return new IllegalStateException(place + " " + problem + ". Change the record and its .avsc file together.");
    }

    private static @Nullable Binding ofGeneric(ParameterizedType type, Schema schema, String place) {
        Type[] arguments = type.getActualTypeArguments();
        if (type.getRawType().equals(List.class) && schema.getType() == Schema.Type.ARRAY) {
            return CollectionBindings.list(of(arguments[0], schema.getElementType(), place + "[]"));
        }
        if (type.getRawType().equals(Map.class)
                && arguments[0].equals(String.class)
                && schema.getType() == Schema.Type.MAP) {
            return CollectionBindings.map(of(arguments[1], schema.getValueType(), place + "[]"));
        }
        return null;
    }

    private static @Nullable Binding ofClass(Class<?> type, Schema schema, String place) {
        return switch (schema.getType()) {
            case BOOLEAN -> type == boolean.class || type == Boolean.class ? BOOLEAN : null;
            case INT -> type == int.class || type == Integer.class ? INT : null;
            case LONG -> type == long.class || type == Long.class ? LONG : null;
            case DOUBLE -> type == double.class || type == Double.class ? DOUBLE : null;
            case STRING -> type == String.class ? STRING : null;
            case BYTES -> type == ByteBuffer.class ? BYTES : null;
            case ENUM -> type.isEnum() ? ofEnum(type, schema, place) : null;
            case RECORD -> type.isRecord() ? new RecordBinding(type, schema) : null;
            case ARRAY ->
                CollectionBindings.numbers(type, schema.getElementType().getType());
            default -> null;
        };
    }

    /** A schema may have a default symbol that Java lacks. It stands for whatever a later release adds. */
    private static Binding ofEnum(Class<?> type, Schema schema, String place) {
        List<String> symbols = schema.getEnumSymbols();
        Object[] constants = type.getEnumConstants();
        int[] indexByOrdinal = new int[constants.length];
        Object[] byIndex = new Object[symbols.size()];
        for (int ordinal = 0; ordinal < constants.length; ordinal++) {
            String symbol = SchemaNames.symbol((Enum<?>) constants[ordinal]);
            if (!schema.hasEnumSymbol(symbol)) {
                throw mismatch(place, "has no symbol " + symbol + " in the schema");
            }
            indexByOrdinal[ordinal] = schema.getEnumOrdinal(symbol);
            byIndex[indexByOrdinal[ordinal]] = constants[ordinal];
        }
        for (int index = 0; index < byIndex.length; index++) {
            if (byIndex[index] == null && !symbols.get(index).equals(schema.getEnumDefault())) {
                throw mismatch(place, "has no constant for " + symbols.get(index) + " in Java");
            }
        }
        return new Binding() {
            @Override
            @SuppressWarnings("EnumOrdinal") // The ordinal only indexes a table that was built from the same class.
            public void write(Object value, Encoder out) throws IOException {
                out.writeEnum(indexByOrdinal[((Enum<?>) value).ordinal()]);
            }

            @Override
            public Object read(Decoder in) throws IOException {
                int index = in.readEnum();
                if (index < 0 || index >= byIndex.length) {
                    throw new IOException(place + " has no symbol number " + index);
                }
                if (byIndex[index] == null) {
                    throw new UnknownNameException("an unknown value of " + place);
                }
                return byIndex[index];
            }
        };
    }
}
