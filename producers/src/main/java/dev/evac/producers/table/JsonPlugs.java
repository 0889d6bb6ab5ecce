package dev.evac.producers.table;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DecimalMark;
import dev.evac.producers.cell.Numbers;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a JSON list of connectors as a spreadsheet would have it, such as "2 x CCS 150 kW; 1 x Type 2 22 kW". */
final class JsonPlugs {
    private static final Pattern LIST =
            Pattern.compile("(?i)(connector|connection|socket|plug|outlet|port)s?(_?groups)?|charging_?facilities");
    private static final Pattern LABEL =
            Pattern.compile(".*(type|standard|method|level|current|name)(title|id)?|title");
    private static final Pattern POWER = Pattern.compile(".*(power|output|kw|rating|rate)(kw|connector)?");
    private static final Pattern GONE = Pattern.compile("(?i).*(planned|removed|decom).*");

    /** What Open Charge Map's numbers mean, for its compact exports, which have nothing else. */
    private static final Map<String, Map<String, String>> CODES = Map.of(
            "ConnectionTypeID",
            Map.of(
                    "1",
                    "J1772",
                    "2",
                    "CHAdeMO",
                    "25",
                    "Type 2",
                    "1036",
                    "Type 2",
                    "27",
                    "Supercharger",
                    "28",
                    "Schuko",
                    "32",
                    "CCS",
                    "33",
                    "CCS"),
            "CurrentTypeID",
            Map.of("10", "AC", "20", "AC", "30", "DC"),
            "StatusTypeID",
            Map.of(
                    "0",
                    "",
                    "10",
                    "Available",
                    "20",
                    "Occupied",
                    "30",
                    "Temporarily unavailable",
                    "50",
                    "Operational",
                    "75",
                    "Partly operational",
                    "100",
                    "Not operational",
                    "150",
                    "Planned",
                    "200",
                    "Removed",
                    "210",
                    "Removed"),
            "UsageTypeID",
            Map.of(
                    "1", "Public", "4", "Public", "5", "Public", "7", "Public", "2", "Private", "3", "Private", "6",
                    "Private"));

    private record Plug(String count, String label, double kw) {}

    private JsonPlugs() {}

    static boolean isList(String key) {
        return LIST.matcher(key).matches();
    }

    static String spelled(String key, String value) {
        return CODES.getOrDefault(key, Map.of()).getOrDefault(value, value);
    }

    /** A group of connectors counts as its strongest. Those that are planned or removed are left out, unless all are. */
    static String describe(JsonNode list) {
        List<JsonNode> there = list.valueStream()
                .filter(node -> values(node).entrySet().stream()
                        .noneMatch(value -> value.getKey().contains("status")
                                && GONE.matcher(value.getValue()).matches()))
                .toList();
        return (there.isEmpty() ? list.valueStream() : there.stream())
                .map(node -> node.path("connectors")
                        .valueStream()
                        .map(JsonPlugs::plug)
                        .max(Comparator.comparingDouble(Plug::kw))
                        .orElseGet(() -> plug(node)))
                .map(plug -> plug.count() + " x " + plug.label()
                        + (plug.kw() > 0 ? " " + CellText.plain(plug.kw()) + " kW" : ""))
                .collect(Collectors.joining("; "));
    }

    private static Plug plug(JsonNode connector) {
        StringJoiner label = new StringJoiner(" ");
        String count = "1";
        double kw = 0;
        double volts = 0;
        double amps = 0;
        for (Map.Entry<String, String> value : values(connector).entrySet()) {
            String key = value.getKey();
            double number = Numbers.parse(value.getValue(), DecimalMark.POINT);
            if (Double.isNaN(number) && LABEL.matcher(key).matches() && !key.contains("status")) {
                // A level's title, such as "High (Over 40kW)", is no power.
                label.add(value.getValue().replaceAll(" ?:.*", "").replaceAll("[_;,+|]", " "));
            } else if (number > 0 && key.matches("quantity|count|qty")) {
                count = Long.toString((long) number);
            } else if (number > 0 && POWER.matcher(key).matches()) {
                kw = number >= 1000 ? number / 1000 : number;
            } else if (number > 0 && key.matches("(max)?voltage")) {
                volts = number;
            } else if (number > 0 && key.matches("(max)?(amperage|amps)")) {
                amps = number;
            }
        }
        // OCPI asks for the voltage of one phase, but many feeds give that between two: 400 V, or 240 V on a split
        // phase.
        int phases = label.toString().matches("(?i).*(3|three).phase.*")
                ? 3
                : label.toString().matches("(?i).*2.phase.*") ? 2 : 1;
        boolean split = label.toString().matches("(?i).*split.*");
        double watts =
                volts * amps * phases / (split && volts > 200 ? 2 : phases > 1 && volts > 300 ? Math.sqrt(3) : 1);
        return new Plug(count, label.toString(), Math.rint(Math.min(kw > 0 ? kw : watts / 1000, 1e6) * 10) / 10);
    }

    /** A connector's values and their titles, by their keys in lower case and without punctuation. */
    private static Map<String, String> values(JsonNode connector) {
        Map<String, String> values = new LinkedHashMap<>();
        connector
                .properties()
                .forEach(field -> values.put(
                        CellText.key(field.getKey()),
                        field.getValue().isObject()
                                ? field.getValue().path("Title").asText()
                                : spelled(field.getKey(), field.getValue().asText())));
        return values;
    }
}
