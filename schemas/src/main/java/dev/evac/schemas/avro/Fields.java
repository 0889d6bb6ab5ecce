package dev.evac.schemas.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.ResolvingDecoder;
import org.jspecify.annotations.Nullable;

/** The fields of one record schema, by position. The only union that a field may be is {@code ["null", T]}. */
final class Fields {
    private final Binding[] bindings;
    private final boolean[] nullable;

    /** {@code types} are the Java types of the schema's fields, in the schema's order. */
    Fields(Schema schema, List<Type> types) {
        bindings = new Binding[types.size()];
        nullable = new boolean[types.size()];
        for (Schema.Field field : schema.getFields()) {
            Schema held = field.schema();
            if (held.isUnion()
                    && held.getTypes().size() == 2
                    && held.getTypes().get(0).isNullable()) {
                nullable[field.pos()] = true;
                held = held.getTypes().get(1);
            }
            bindings[field.pos()] = Bindings.of(types.get(field.pos()), held, schema.getName() + "." + field.name());
        }
    }

    int size() {
        return bindings.length;
    }

    boolean isNullable(int position) {
        return nullable[position];
    }

    Binding binding(int position) {
        return bindings[position];
    }

    void write(int position, @Nullable Object value, Encoder out) throws IOException {
        if (!nullable[position] || writePresence(value, out)) {
            bindings[position].write(requireNonNull(value), out);
        }
    }

    /** Every field's value, in the schema's order, whatever the writer's order was. */
    @Nullable
    Object[] read(Decoder in) throws IOException {
        @Nullable Object[] values = new Object[bindings.length];
        Schema.Field[] order = in instanceof ResolvingDecoder resolving ? resolving.readFieldOrder() : null;
        for (int i = 0; i < values.length; i++) {
            int position = order == null ? i : order[i].pos();
            values[position] = !nullable[position] || isPresent(in) ? bindings[position].read(in) : null;
        }
        return values;
    }

    /** Writes the branch of a nullable field, and returns whether a value must follow. */
    static boolean writePresence(@Nullable Object value, Encoder out) throws IOException {
        out.writeIndex(value == null ? 0 : 1);
        return value != null;
    }

    static boolean isPresent(Decoder in) throws IOException {
        int branch = in.readIndex();
        if (branch == 0) {
            in.readNull();
        } else if (branch != 1) {
            throw new IOException("a nullable field has no branch number " + branch);
        }
        return branch == 1;
    }
}
