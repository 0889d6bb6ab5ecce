package dev.evac.schemas.avro;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.Schema;

/** Reads the {@code .avsc} files. Each may use the types under {@code shared/} by name. */
public final class SchemaFiles {
    /** A type comes after those that it uses. */
    private static final List<String> SHARED = List.of(
            "price-unit",
            "denomination",
            "speed-class",
            "access",
            "point",
            "capacity",
            "supply",
            "span",
            "charging-tariff",
            "energy-sample",
            "usage",
            "station",
            "recorded-charge",
            "trip",
            "zone-settings",
            "live-settings",
            "charge-point",
            "place-status",
            "booking-status",
            "bill",
            "stay",
            "lock",
            "load-control",
            "supply-level",
            "limit-change",
            "plug",
            "tree-node",
            "tree-charger",
            "pilot-measure",
            "pilot-plan");

    private static final List<Schema> SHARED_TYPES = sharedTypes();

    private SchemaFiles() {}

    /** The schema in the file of this name, which is given without its ending. */
    public static Schema load(String name) {
        return new Schema.Parser().addTypes(SHARED_TYPES).parse(text(name + ".avsc"));
    }

    public static String text(String file) {
        try (InputStream in = SchemaFiles.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException("There is no schema file " + file + ". Add it to the schemas module.");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Schema> sharedTypes() {
        Schema.Parser parser = new Schema.Parser();
        SHARED.forEach(name -> parser.parse(text("shared/" + name + ".avsc")));
        return List.copyOf(parser.getTypes().values());
    }
}
