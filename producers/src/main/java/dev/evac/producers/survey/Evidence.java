package dev.evac.producers.survey;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a charger's class or number of places came from. */
public enum Evidence {
    LIST("list"),
    LOGGED_MODEL("log's model"),
    OBSERVED_POWER("observed power"),
    DC_CHARGER("one per DC charger"),
    CONNECTORS("one per connector"),
    REGULAR_PEAK("sessions often at once"),
    PEAK("most sessions at once"),
    /** Nothing says: one AC place. */
    ASSUMED("assumed");

    private final String label;

    Evidence(String label) {
        this.label = label;
    }

    static String describe(Stream<Evidence> all) {
        return all.distinct().sorted().map(evidence -> evidence.label).collect(Collectors.joining(", "));
    }
}
