package dev.evac.schemas.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.state.PatternState;
import dev.evac.model.state.WeekState;
import dev.evac.schemas.avro.SchemaFiles;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

class StateFormatTest {
    private static final Schema WEEK = SchemaFiles.load("state/week-state");
    private static final Schema OLDER =
            new Schema.Parser().parse(WEEK.toString().replace("\"type\":\"long\"", "\"type\":\"int\""));
    private static final WeekState STATE = new WeekState(7, new int[] {1, 2}, new int[] {3});

    @Test
    void avrosOwnSingleObjectReaderReadsIt() throws IOException {
        GenericRecord read = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), WEEK)
                .decode(new StateFormat().encode(STATE));

        assertThat(read.toString()).isEqualTo("{\"week\": 7, \"arrivals\": [1, 2], \"unseen_seconds\": [3]}");
    }

    @Test
    void stateUnderARetiredSchemaStillOpens() throws IOException {
        assertThat(new StateFormat(List.of(OLDER)).decode(older()))
                .usingRecursiveComparison()
                .isEqualTo(STATE);
    }

    @Test
    void stateUnderAnUnknownSchemaAsksForAnUpgrade() {
        assertThatThrownBy(() -> new StateFormat().decode(older())).hasMessageContaining("upgrade me");
    }

    @Test
    void stateTooLargeForKafkaIsRefusedWhenWritten() {
        PatternState huge = new PatternState(new double[130_000], new double[0]);

        assertThatThrownBy(() -> new StateFormat().encode(huge)).hasMessageContaining("pattern-state has grown");
    }

    private static byte[] older() throws IOException {
        GenericRecord record = new GenericData.Record(OLDER);
        record.put("week", 7);
        record.put("arrivals", List.of(1, 2));
        record.put("unseen_seconds", List.of(3));
        return new BinaryMessageEncoder<GenericRecord>(GenericData.get(), OLDER)
                .encode(record)
                .array();
    }
}
