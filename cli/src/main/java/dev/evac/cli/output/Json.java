package dev.evac.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.OptionalDouble;

/** Builds and prints a command's JSON document. */
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Puts a figure, or null where it is absent. */
    public static void put(ObjectNode node, String name, OptionalDouble value) {
        node.put(name, value.isPresent() ? Double.valueOf(value.getAsDouble()) : null);
    }

    public static void print(JsonNode document, PrintWriter out) {
        out.println(document.toPrettyString());
    }
}
