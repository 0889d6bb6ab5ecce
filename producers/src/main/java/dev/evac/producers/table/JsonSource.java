package dev.evac.producers.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * JSON records, one at a time: a list of them, one a line, or the longest list inside a wrapper such as {@code
 * {"data": [...]}}. The header is every key that any record has.
 */
final class JsonSource implements RowSource {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_NESTING)
                    .maxStringLength(InputLimits.ROW_CHARACTERS)
                    .maxNameLength(InputLimits.JSON_KEY_CHARACTERS)
                    .build())
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    /** Lists that are parts of one record, however long they are. */
    private static final Set<String> PARTS = Set.of("evses", "charging_periods");

    private final TextContent text;
    private final Set<String> header = new LinkedHashSet<>();
    private List<String> wrapperPath = List.of();
    private long longestList;
    private boolean isRecord;
    private int tokensLeft;
    private long charactersLeft;

    JsonSource(TextContent text) throws IOException {
        this.text = text;
        try (JsonParser parser = JSON.createParser(text.open())) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                findWrapper(parser, List.of());
                wrapperPath = isRecord || parser.nextToken() != null ? List.of() : wrapperPath;
            }
        } catch (JsonProcessingException e) {
            throw explain(e);
        }
        records((line, fields) -> {
            header.addAll(fields.keySet());
            InputLimits.checkColumns(text.name(), header.size());
            return true;
        });
    }

    private void findWrapper(JsonParser parser, List<String> path) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            List<String> inner = Stream.concat(path.stream(), Stream.of(name)).toList();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT) {
                findWrapper(parser, inner);
            } else if (value == JsonToken.START_ARRAY) {
                long objects = 0;
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    objects += parser.currentToken() == JsonToken.START_OBJECT ? 1 : 0;
                    parser.skipChildren();
                }
                if (PARTS.contains(name) && !isRecord) {
                    isRecord = path.isEmpty();
                    wrapperPath = path;
                    longestList = Long.MAX_VALUE;
                } else if (objects > longestList) {
                    wrapperPath = inner;
                    longestList = objects;
                }
            }
        }
    }

    @Override
    public String description() {
        return wrapperPath.isEmpty()
                ? "JSON"
                : "JSON with its records under " + CellText.quote(String.join(".", wrapperPath));
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public void scan(Visitor visitor) throws IOException {
        if (visitor.visit(new InputRow(0, List.copyOf(header)))) {
            records((line, fields) -> visitor.visit(new InputRow(
                    line,
                    header.stream().map(key -> fields.getOrDefault(key, "")).toList())));
        }
    }

    private interface RecordVisitor {
        boolean visit(long line, Map<String, String> fields);
    }

    private void records(RecordVisitor visitor) throws IOException {
        try (JsonParser parser = JSON.createParser(text.open())) {
            JsonToken token = parser.nextToken();
            for (String step : wrapperPath) {
                while (parser.nextToken() == JsonToken.FIELD_NAME
                        && !parser.currentName().equals(step)) {
                    parser.nextToken();
                    parser.skipChildren();
                }
                token = parser.nextToken();
            }
            boolean more = true;
            while (token != null && more) {
                if (token == JsonToken.START_ARRAY) {
                    while (more && parser.nextToken() != JsonToken.END_ARRAY) {
                        more = visit(parser, visitor);
                    }
                } else {
                    more = visit(parser, visitor);
                }
                token = more && wrapperPath.isEmpty() ? parser.nextToken() : null;
            }
        } catch (JsonProcessingException e) {
            throw explain(e);
        }
    }

    private boolean visit(JsonParser parser, RecordVisitor visitor) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        tokensLeft = InputLimits.JSON_RECORD_TOKENS;
        charactersLeft = InputLimits.ROW_CHARACTERS;
        JsonNode record = readTree(parser);
        if (!record.isObject()) {
            throw new BadInputException(
                    text.name() + " line " + line
                            + ": a record is not a JSON object. Export one object with named fields for each session or station.");
        }
        return JsonShapes.rows(record).allMatch(fields -> visitor.visit(line, fields));
    }

    /** Jackson's own trees have no bound on their size, and would respell numbers. */
    private JsonNode readTree(JsonParser parser) throws IOException {
        charactersLeft -= parser.getTextLength()
                + Objects.requireNonNullElse(parser.currentName(), "").length();
        if (--tokensLeft < 0 || charactersLeft < 0) {
            throw new BadInputException(text.name() + " line "
                    + parser.currentLocation().getLineNr()
                    + ": a record has more than " + Text.counted(InputLimits.JSON_RECORD_TOKENS, "value") + " or "
                    + Text.counted(InputLimits.ROW_CHARACTERS, "character")
                    + ", which is the limit. Export it without its meter readings.");
        }
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            ObjectNode object = nodes.objectNode();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                object.set(name, readTree(parser));
            }
            return object;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            ArrayNode array = nodes.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(readTree(parser));
            }
            return array;
        }
        return nodes.textNode(parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText());
    }

    private BadInputException explain(JsonProcessingException failure) {
        String place = text.name()
                + (failure.getLocation() == null
                        ? ""
                        : " line " + failure.getLocation().getLineNr());
        String problem;
        if (failure instanceof StreamConstraintsException) {
            problem = "the JSON is nested more than " + InputLimits.JSON_NESTING
                    + " deep or has a key or value that is too long, which is the limit. Export flat records.";
        } else if (failure instanceof JsonEOFException
                || failure.getOriginalMessage().contains("end-of-input")) {
            problem = "the JSON ends in the middle of a value, so the file was cut short. Export it again.";
        } else {
            problem = "this is not valid JSON (" + CellText.quote(failure.getOriginalMessage())
                    + "). Mend it, or export it again.";
        }
        return new BadInputException(place + ": " + problem, failure);
    }
}
