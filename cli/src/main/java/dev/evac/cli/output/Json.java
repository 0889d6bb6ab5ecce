package dev.evac.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.run.Estimate;
import java.io.PrintWriter;
import java.util.Optional;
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

    /** Puts a figure, or null where it is not finite. */
    public static void put(ObjectNode node, String name, double value) {
        node.put(name, Double.isFinite(value) ? Double.valueOf(value) : null);
    }

    /** Puts a mean with the ends of its 95% interval, which are null for a single seed. */
    public static void put(ObjectNode node, String name, Optional<Estimate> value) {
        if (value.isEmpty()) {
            node.putNull(name);
            return;
        }
        double mean = value.get().mean();
        OptionalDouble margin = value.get().margin();
        ObjectNode estimate = node.putObject(name).put("mean", mean);
        put(estimate, "low", margin.stream().map(half -> mean - half).findAny());
        put(estimate, "high", margin.stream().map(half -> mean + half).findAny());
    }

    public static void print(JsonNode document, PrintWriter out) {
        out.println(document.toPrettyString());
    }
}
