package dev.evac.schemas.avro;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The event envelope: run, zone, time and kind, then one nullable field for each record that implements {@link Event},
 * named after it. A union of records would let an old reader take a new branch for one that it knows.
 */
final class EventBinding implements Binding {
    private static final List<String> HEAD = List.of("run", "zone", "time", "kind");

    private final Fields fields;
    private final List<String> names;
    private final Map<Class<?>, Integer> positions = new HashMap<>();

    EventBinding(Schema schema) {
        names = schema.getFields().stream().map(Schema.Field::name).toList();
        Class<?>[] kinds = Event.class.getPermittedSubclasses();
        if (names.size() != HEAD.size() + kinds.length
                || !names.subList(0, HEAD.size()).equals(HEAD)) {
            throw Bindings.mismatch("Event", "must have the fields " + HEAD + " and then one for each kind");
        }
        Type[] types = Arrays.copyOf(new Type[] {String.class, String.class, long.class, String.class}, names.size());
        for (Class<?> kind : kinds) {
            String name = SchemaNames.snakeCase(kind.getSimpleName());
            int position = names.indexOf(name);
            if (position < HEAD.size()) {
                throw Bindings.mismatch("Event." + name, "is in Java but not in the schema");
            }
            types[position] = kind;
            positions.put(kind, position);
        }
        fields = new Fields(schema, List.of(types));
    }

    @Override
    public void write(Object value, Encoder out) throws IOException {
        ZoneEvent event = (ZoneEvent) value;
        int kind = requireNonNull(positions.get(event.body().getClass()));
        out.writeString(event.run());
        out.writeString(event.zone());
        out.writeLong(event.time());
        out.writeString(names.get(kind));
        for (int position = HEAD.size(); position < fields.size(); position++) {
            fields.write(position, position == kind ? event.body() : null, out);
        }
    }

    @Override
    public Object read(Decoder in) throws IOException {
        @Nullable Object[] values = fields.read(in);
        String kind = (String) requireNonNull(values[3]);
        int position = names.indexOf(kind);
        if (position < HEAD.size()) {
            throw new UnknownNameException("the unknown kind \"" + kind + "\"");
        }
        if (!(values[position] instanceof Event body)) {
            throw new IOException("its kind is " + kind + ", but that field is null");
        }
        return new ZoneEvent(
                (String) requireNonNull(values[0]),
                (String) requireNonNull(values[1]),
                (Long) requireNonNull(values[2]),
                body);
    }
}
