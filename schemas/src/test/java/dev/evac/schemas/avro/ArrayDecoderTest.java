package dev.evac.schemas.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayDecoderTest {
    private static final String LAST = "{'name': 'last', 'type': 'long'}";
    private static final Schema ONLY_LAST = schema(LAST);
    private static final Schema EVERY_TYPE = schema("""
            {'name': 'a', 'type': 'boolean'}, {'name': 'b', 'type': 'int'}, {'name': 'c', 'type': 'float'},
            {'name': 'd', 'type': ['null', 'double']}, {'name': 'e', 'type': 'bytes'},
            {'name': 'f', 'type': {'type': 'fixed', 'name': 'F', 'size': 3}},
            {'name': 'g', 'type': {'type': 'enum', 'name': 'G', 'symbols': ['x', 'y']}},
            {'name': 'h', 'type': {'type': 'array', 'items': 'string'}},
            {'name': 'i', 'type': {'type': 'map', 'values': {'type': 'array', 'items': 'long'}}},
            """ + LAST);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatAvroWritesIsReadOrSkippedAndRefusedIfCutShort(boolean blocksHaveSizes) throws IOException {
        GenericDatumReader<GenericRecord> reader = new GenericDatumReader<>(EVERY_TYPE);
        GenericDatumReader<GenericRecord> skipper = new GenericDatumReader<>(EVERY_TYPE, ONLY_LAST);
        for (Object record : new RandomData(EVERY_TYPE, 50, 1)) {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            Encoder out = blocksHaveSizes
                    ? EncoderFactory.get().blockingBinaryEncoder(stream, null)
                    : EncoderFactory.get().binaryEncoder(stream, null);
            new GenericDatumWriter<>(EVERY_TYPE).write(record, out);
            out.flush();
            byte[] bytes = stream.toByteArray();

            assertThat(reader.read(null, new ArrayDecoder(bytes, 0))).isEqualTo(record);
            assertThat(skipper.read(null, new ArrayDecoder(bytes, 0)).get("last"))
                    .isEqualTo(((GenericRecord) record).get("last"));
            ArrayDecoder cut = new ArrayDecoder(Arrays.copyOf(bytes, bytes.length / 2), 0);
            assertThatThrownBy(() -> reader.read(null, cut)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void anEndlessNumberAndALengthBelowZeroAreRefused() {
        byte[] endless = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0};

        assertThatThrownBy(new ArrayDecoder(endless, 5)::readInt).hasMessageContaining("32 bits");
        assertThatThrownBy(new ArrayDecoder(endless, 0)::readLong).hasMessageContaining("64 bits");
        assertThatThrownBy(() -> new ArrayDecoder(new byte[] {1}, 0).readString())
                .hasMessageContaining("below 0");
    }

    private static Schema schema(String fields) {
        return new Schema.Parser()
                .parse(("{'type': 'record', 'name': 'R', 'fields': [" + fields + "]}").replace('\'', '"'));
    }
}
