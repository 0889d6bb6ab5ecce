package dev.evac.gateway.spool;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A report and the time of its receipt, as one line of JSON. Unknown fields are ignored, so that another release's
 * spool can be read.
 */
record SpoolEntry(long receivedAt, Report report) {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private static final Map<String, Class<? extends Report>> KINDS = Arrays.stream(
                    Event.class.getPermittedSubclasses())
            .filter(Report.class::isAssignableFrom)
            .collect(Collectors.toUnmodifiableMap(SpoolEntry::kindOf, type -> type.asSubclass(Report.class)));

    byte[] toLine() {
        ObjectNode line = JSON.createObjectNode().put("received_at", receivedAt).put("kind", kindOf(report.getClass()));
        return (line.set("report", JSON.valueToTree(report)) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Null for a line that a crash or the disk has damaged. */
    static @Nullable SpoolEntry parse(String line) {
        try {
            JsonNode node = JSON.readTree(line);
            Class<? extends Report> kind = KINDS.get(node.path("kind").asText());
            long receivedAt = node.path("received_at").asLong(-1);
            if (kind == null || !node.path("report").isObject() || receivedAt < 0 || receivedAt > Times.LATEST) {
                return null;
            }
            Report report = JSON.treeToValue(node.path("report"), kind);
            return isWhole(report) ? new SpoolEntry(receivedAt, report) : null;
        } catch (JsonProcessingException e) {
            return null;
        }
    }

    /** Jackson makes a missing field null, and a report that cannot be sent would hold up the spool for good. */
    private static boolean isWhole(Report report) {
        if (report instanceof Event.SessionStart start) {
            return start.session() != null && start.handle() != null;
        }
        if (report instanceof Event.SessionEnd end) {
            return end.handle() != null;
        }
        if (report instanceof Event.Charging news) {
            return news.phase() != null;
        }
        return report instanceof Event.Status status ? status.status() != null : report.envelope() != null;
    }

    private static String kindOf(Class<?> type) {
        return SchemaNames.snakeCase(type.getSimpleName());
    }
}
