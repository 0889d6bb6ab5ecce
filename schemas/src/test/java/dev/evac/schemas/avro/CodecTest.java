package dev.evac.schemas.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.Point;
import dev.evac.schemas.avro.UnreadableException.Reason;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

public class CodecTest {
    public enum Colour {
        RED,
        DEEP_BLUE
    }

    @SuppressWarnings("ArrayRecordComponent")
    public record Sample(String fullName, @Nullable Double kwh, Colour colour, List<Point> points, long[] times) {}

    private static final String NAME = "{'name': 'full_name', 'type': 'string'}";
    private static final String KWH = "{'name': 'kwh', 'type': ['null', 'double'], 'default': null}";
    private static final String COLOUR =
            "{'name': 'colour', 'type': {'type': 'enum', 'name': 'Colour', 'symbols': ['unknown', 'deep_blue', 'red'], 'default': 'unknown'}}";
    private static final String POINTS =
            "{'name': 'points', 'type': {'type': 'array', 'items': {'type': 'record', 'name': 'Point', 'fields': [{'name': 'y', 'type': 'double'}, {'name': 'x', 'type': 'double'}]}}}";
    private static final String TIMES = "{'name': 'times', 'type': {'type': 'array', 'items': 'long'}}";
    private static final Codec<Sample> CODEC = Codec.of(Sample.class, schema(TIMES, NAME, KWH, COLOUR, POINTS));
    private static final Sample SAMPLE =
            new Sample("Bahnhofstraße", 7.5, Colour.RED, List.of(new Point(1, 2)), new long[] {3, -4});

    @Test
    void avrosOwnReaderFindsEachComponentUnderItsName() throws IOException {
        GenericRecord read = new GenericDatumReader<GenericRecord>(CODEC.schema())
                .read(null, DecoderFactory.get().binaryDecoder(encode(CODEC), null));

        assertThat(read.toString())
                .isEqualTo(
                        "{'times': [3, -4], 'full_name': 'Bahnhofstraße', 'kwh': 7.5, 'colour': 'red', 'points': [{'y': 2.0, 'x': 1.0}]}"
                                .replace('\'', '"'));
    }

    @Test
    void aRecordComesBackAsItWent() throws UnreadableException {
        assertThat(CODEC.decoder(CODEC.schema()).decode(encode(CODEC), 0))
                .usingRecursiveComparison()
                .isEqualTo(SAMPLE);
    }

    @Test
    void aRecordThatHasBecomeCommonHasTheSameBytesAndRefusals() throws UnreadableException {
        Codec<Sample> codec = Codec.of(Sample.class, CODEC.schema());
        DatumDecoder<Sample> decoder = codec.decoder(codec.schema());
        byte[] first = encode(codec);
        for (int use = 0; use < FusedRecord.USES_UNTIL_HOT; use++) {
            encode(codec);
        }

        assertThat(encode(codec)).isEqualTo(first);
        assertThat(decoder.decode(first, 0)).usingRecursiveComparison().isEqualTo(SAMPLE);
        for (int length = 0; length < first.length; length++) {
            byte[] cut = Arrays.copyOf(first, length);
            assertThatThrownBy(() -> decoder.decode(cut, 0)).isInstanceOf(UnreadableException.class);
        }
    }

    @Test
    void textOfAnyKindAndLengthHasTheBytesOfAvrosOwnEncoder() throws IOException {
        DatumEncoder<Sample> encoder = CODEC.encoder(new byte[0]);
        for (int use = 0; use < FusedRecord.USES_UNTIL_HOT; use++) {
            encoder.encode(SAMPLE);
        }
        for (String name :
                List.of("", "plain", "a\0b", "ends in ß", "\uD83D\uDE97", "\uD83D", "x".repeat(5000) + "充")) {
            GenericRecord expected = new GenericDatumReader<GenericRecord>(CODEC.schema())
                    .read(null, DecoderFactory.get().binaryDecoder(encode(CODEC), null));
            expected.put("full_name", DatumEncoder.storable(name));
            expected.put("kwh", null);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new GenericDatumWriter<GenericRecord>(CODEC.schema())
                    .write(expected, EncoderFactory.get().directBinaryEncoder(bytes, null));

            assertThat(encoder.encode(new Sample(name, null, SAMPLE.colour(), SAMPLE.points(), SAMPLE.times())))
                    .isEqualTo(bytes.toByteArray());
        }
    }

    @Test
    void anotherWritersOrderIsResolvedAlsoAfterABadRecord() throws UnreadableException {
        Codec<Sample> other = Codec.of(Sample.class, schema(POINTS, COLOUR, KWH, NAME, TIMES));
        DatumDecoder<Sample> decoder = CODEC.decoder(other.schema());
        byte[] bytes = encode(other);

        decoder.decode(bytes, 0);
        assertThatThrownBy(() -> decoder.decode(Arrays.copyOf(bytes, 20), 0)).isInstanceOf(UnreadableException.class);

        assertThat(decoder.decode(bytes, 0)).usingRecursiveComparison().isEqualTo(SAMPLE);
    }

    @Test
    void aSymbolThatALaterReleaseAddedAsksForAnUpgrade() {
        Schema later = schema(TIMES, NAME, KWH, COLOUR.replace("'red'", "'green'"), POINTS);

        assertThatThrownBy(() -> CODEC.decoder(later).decode(encode(CODEC), 0))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContainingAll("Sample.colour", "upgrade me");
    }

    @Test
    void aLengthOfTwoGigabytesIsRefusedWithoutBeingAllocated() {
        byte[] bytes = {0, (byte) 0xe0, (byte) 0xff, (byte) 0xff, (byte) 0xff, 0x0f};

        assertThatThrownBy(() -> CODEC.decoder(CODEC.schema()).decode(bytes, 0))
                .isInstanceOfSatisfying(
                        UnreadableException.class, e -> assertThat(e.reason()).isEqualTo(Reason.MALFORMED));
    }

    static Stream<Object[]> mismatches() {
        return Stream.of(
                new Object[] {schema(NAME, KWH, COLOUR, POINTS), "Sample.times is in Java but not in the schema"},
                new Object[] {
                    schema(TIMES, NAME, KWH, COLOUR, POINTS, "{'name': 'extra', 'type': 'int'}"),
                    "Sample.extra is in the schema but not in Java"
                },
                new Object[] {
                    schema(TIMES, NAME.replace("string", "int"), KWH, COLOUR, POINTS),
                    "Sample.full_name is java.lang.String in Java but int"
                },
                new Object[] {
                    schema(TIMES, NAME, "{'name': 'kwh', 'type': 'double'}", COLOUR, POINTS),
                    "Sample.kwh may be null in only one"
                },
                new Object[] {
                    schema(TIMES, NAME, KWH, COLOUR.replace("'red'", "'green'"), POINTS),
                    "Sample.colour has no symbol red"
                });
    }

    @ParameterizedTest
    @MethodSource("mismatches")
    void aSchemaThatDoesNotFitItsRecordFailsAtOnceAndNamesTheField(Schema schema, String message) {
        assertThatThrownBy(() -> Codec.of(Sample.class, schema)).hasMessageStartingWith(message);
    }

    private static byte[] encode(Codec<Sample> codec) {
        return codec.encoder(new byte[0]).encode(SAMPLE);
    }

    private static Schema schema(String... fields) {
        return new Schema.Parser()
                .parse(("{'type': 'record', 'name': 'Sample', 'fields': [" + String.join(", ", fields) + "]}")
                        .replace('\'', '"'));
    }
}
