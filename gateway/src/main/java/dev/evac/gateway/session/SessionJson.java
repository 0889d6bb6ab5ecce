package dev.evac.gateway.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.RunningSession;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import dev.evac.schemas.topic.Topic;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.avro.Schema;

/** A session as the API and webhooks give it. A bill has the fields of its schema, so a new one shows by itself. */
public final class SessionJson {
    /** They say the same of every live session. */
    private static final List<String> LEFT_OUT = List.of(
            "run", "try_number", "result", "last_try", "wait_seconds", "penalty", "delay_seconds", "undelivered_kwh");

    private SessionJson() {}

    public static ObjectNode finished(Outcome outcome) {
        ObjectNode fields = (ObjectNode)
                shaped(BoundedJson.of(outcome), Topic.OUTCOMES.codec().schema());
        if (outcome.bands() != null) {
            fields.set("bands", BoundedJson.parse(outcome.bands()));
        }
        fields.put("total", Objects.requireNonNullElse(outcome.total(), outcome.paid()));
        return BoundedJson.object().put("state", "finished").setAll(fields.remove(LEFT_OUT));
    }

    static ObjectNode running(String station, RunningSession session) {
        return BoundedJson.object()
                .put("state", "running")
                .put("station", station)
                .put("charger", session.charger())
                .put("session", session.session())
                .put("quote", session.quote())
                .put("tariff", session.tariff())
                .put("arrived_at", Times.format(session.arrivedAt()))
                .put("price", session.price())
                .put("normal_price", session.normalPrice())
                .put("currency", session.currency())
                .put("unit", SchemaNames.symbol(session.unit()))
                .putNull("kwh")
                .putNull("paid")
                .putNull("total");
    }

    /** Only the schema knows which numbers are times, and which texts are symbols. */
    private static JsonNode shaped(JsonNode value, Schema schema) {
        if (value.isNull()) {
            return value;
        }
        return switch (schema.getType()) {
            case UNION -> shaped(value, schema.getTypes().get(1));
            case ENUM -> TextNode.valueOf(value.asText().toLowerCase(Locale.ROOT));
            case LONG -> schema.getLogicalType() == null ? value : TextNode.valueOf(Times.format(value.asLong()));
            case RECORD -> {
                ObjectNode fields = BoundedJson.object();
                schema.getFields()
                        .forEach(field ->
                                fields.set(field.name(), shaped(value.required(field.name()), field.schema())));
                yield fields;
            }
            default -> value;
        };
    }
}
