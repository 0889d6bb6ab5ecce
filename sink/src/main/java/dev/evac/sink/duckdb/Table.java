package dev.evac.sink.duckdb;

import dev.evac.schemas.topic.Topic;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/**
 * One topic as a table: a column for each field of its schema, and a natural key. Names and types are ones that
 * PostgreSQL takes unquoted too.
 */
public record Table(Topic<?> topic, List<String> key) {
    /** Where a table has this column, a row never replaces one of a higher revision. */
    static final String REVISION = "revision";

    public static final List<Table> ALL = List.of(
            new Table(Topic.DECISIONS, List.of("run", "zone", "driver", "try_number")),
            new Table(Topic.OUTCOMES, List.of("run", "zone", "driver", "try_number")),
            new Table(Topic.STATION_WINDOWS, List.of("run", "zone", "station", "window_start")),
            new Table(Topic.CONNECTION_WINDOWS, List.of("run", "zone", "connection", "window_start")),
            new Table(Topic.PRICE_CHANGES, List.of("run", "zone", "station", "sequence")),
            new Table(Topic.STATIONS, List.of("run", "zone", "station")),
            new Table(Topic.RUNS, List.of("run", "zone")),
            new Table(Topic.REJECTS, List.of("source_topic", "source_partition", "source_offset")));

    /** The live service's tables. */
    public static final List<Table> LIVE = Stream.concat(
                    ALL.stream(),
                    Stream.of(
                            new Table(Topic.QUOTES, List.of("run", "zone", "quote", "station")),
                            new Table(Topic.BOOKINGS, List.of("run", "zone", "quote")),
                            new Table(Topic.CORRECTIONS, List.of("run", "zone", "driver", "try_number", REVISION)),
                            new Table(Topic.BREACHES, List.of("run", "zone", "level", "name", "started_at")),
                            new Table(Topic.PILOT_BLOCKS, List.of("run", "zone", "pilot_start", "block_start"))))
            .toList();

    /** The SQL types that fields map to. */
    public enum Type {
        BOOLEAN,
        INTEGER,
        BIGINT,
        FLOAT8,
        TEXT,
        BYTEA,
        TIMESTAMPTZ
    }

    /** {@code absent} is what the rows of a release without this column hold in it, as SQL. */
    public record Column(String name, Type type, boolean nullable, String doc, String absent) {}

    public String name() {
        return topic.name().replace('-', '_');
    }

    public String doc() {
        return topic.codec().schema().getDoc() + " Key: " + String.join(", ", key) + ".";
    }

    /** In the order of the schema's fields. */
    public List<Column> columns() {
        return topic.codec().schema().getFields().stream()
                .map(field -> new Column(
                        field.name(),
                        typeOf(field.schema()),
                        field.schema().isNullable(),
                        field.doc(),
                        absentOf(field)))
                .toList();
    }

    private static String absentOf(Schema.Field field) {
        return field.hasDefaultValue() && !field.schema().isNullable()
                ? "'" + String.valueOf(field.defaultVal()).replace("'", "''") + "'"
                : "NULL";
    }

    private static Type typeOf(Schema schema) {
        return switch (schema.getType()) {
            case UNION -> typeOf(schema.getTypes().get(1));
            case BOOLEAN -> Type.BOOLEAN;
            case INT -> Type.INTEGER;
            case LONG ->
                schema.getLogicalType() instanceof LogicalTypes.TimestampMillis ? Type.TIMESTAMPTZ : Type.BIGINT;
            case DOUBLE -> Type.FLOAT8;
            case STRING, ENUM -> Type.TEXT;
            case BYTES -> Type.BYTEA;
            default -> throw new IllegalStateException("A row must be flat, but one holds a " + schema.getName());
        };
    }
}
