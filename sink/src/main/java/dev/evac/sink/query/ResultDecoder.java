package dev.evac.sink.query;

import dev.evac.schemas.avro.Codec;
import dev.evac.schemas.avro.DatumDecoder;
import dev.evac.schemas.avro.UnreadableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Turns a query's rows into records by way of their Avro bytes, so that the codec alone binds names to Java. */
final class ResultDecoder {
    private final List<Schema.Field> fields;
    private final DatumDecoder<?> decoder;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);

    ResultDecoder(Codec<?> codec) {
        fields = codec.schema().getFields();
        decoder = codec.decoder(codec.schema());
    }

    /** The row has a column for each field, in the schema's order, and its times are in milliseconds. */
    Object decode(ResultSet row) throws SQLException, IOException, UnreadableException {
        bytes.reset();
        for (Schema.Field field : fields) {
            write(row, field);
        }
        out.flush();
        return decoder.decode(bytes.toByteArray(), 0);
    }

    private void write(ResultSet row, Schema.Field field) throws SQLException, IOException {
        int column = field.pos() + 1;
        Object value = row.getObject(column);
        Schema schema = field.schema();
        if (schema.isUnion()) {
            out.writeIndex(value == null ? 0 : 1);
            if (value == null) {
                return;
            }
            schema = schema.getTypes().get(1);
        } else if (value == null) {
            throw new IOException("its " + field.name() + " is null");
        }
        switch (schema.getType()) {
            case BOOLEAN -> out.writeBoolean(row.getBoolean(column));
            case INT -> out.writeInt(row.getInt(column));
            case LONG -> out.writeLong(row.getLong(column));
            case DOUBLE -> out.writeDouble(row.getDouble(column));
            case ENUM -> out.writeEnum(ordinal(schema, value.toString()));
            default -> out.writeString(value.toString());
        }
    }

    private static int ordinal(Schema symbols, String symbol) {
        return symbols.getEnumOrdinal(symbols.hasEnumSymbol(symbol) ? symbol : symbols.getEnumDefault());
    }
}
