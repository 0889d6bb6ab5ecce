package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one measurand in a list of meter values, of either version. A charger may have a meter at several
 * locations, and only readings at one location can be subtracted. A reading is the total if there is one, and otherwise
 * the sum of the phases.
 */
final class MeterSamples {
    static final String OUTLET = "outlet";

    /** The outlet's register leaves out the charger's own losses, which the driver does not owe. */
    private static final List<String> PREFERRED = List.of(OUTLET, "cable", "ev", "inlet", "body");

    private static final String REGISTER = "energy.active.import.register";
    private static final String BEGIN = "transaction.begin";
    private static final String END = "transaction.end";
    private static final String TOTAL = "";
    private static final Pattern PHASE = Pattern.compile("(l[123](-n)?)?");

    private record Reading(String location, String context, String timestamp) {}

    private final Map<Reading, Map<String, Double>> byPhase = new HashMap<>();

    /** {@code units} has the thousandths of a result in each, and {@code usualUnit} is for a sample that names none. */
    private MeterSamples(
            Iterable<JsonNode> meterValues, String measurand, String usualUnit, Map<String, Double> units) {
        for (JsonNode meterValue : meterValues) {
            for (JsonNode sample : meterValue.path("sampledValue")) {
                Double amount = amount(sample, measurand, usualUnit, units);
                String phase = word(sample.path("phase"), TOTAL);
                if (amount != null && PHASE.matcher(phase).matches()) {
                    String location = word(sample.path("location"), OUTLET);
                    Reading reading = new Reading(
                            PREFERRED.contains(location) ? location : "body",
                            word(sample.path("context"), ""),
                            meterValue.path("timestamp").asText());
                    byPhase.computeIfAbsent(reading, key -> new HashMap<>())
                            .merge(phase.replace("-n", ""), amount, Math::max);
                }
            }
        }
    }

    /** In kWh. */
    static MeterSamples energy(Iterable<JsonNode> meterValues) {
        return new MeterSamples(meterValues, REGISTER, "wh", Map.of("wh", 1.0, "kwh", 1000.0));
    }

    /** In kW. */
    static MeterSamples power(Iterable<JsonNode> meterValues) {
        return new MeterSamples(meterValues, "power.active.import", "w", Map.of("w", 1.0, "kw", 1000.0));
    }

    static MeterSamples current(Iterable<JsonNode> meterValues) {
        return new MeterSamples(meterValues, "current.import", "a", Map.of("a", 1000.0));
    }

    static MeterSamples voltage(Iterable<JsonNode> meterValues) {
        return new MeterSamples(meterValues, "voltage", "v", Map.of("v", 1000.0));
    }

    /** For samples of one moment: the reading at the best location. */
    @Nullable
    Double value() {
        return readings(bestLocation(), context -> true).max(Double::compare).orElse(null);
    }

    /** The same, for each phase that has a reading of its own. */
    Collection<Double> phases() {
        String best = bestLocation();
        Map<String, Double> phases = new HashMap<>();
        byPhase.forEach((reading, amounts) -> {
            if (reading.location().equals(best)) {
                amounts.forEach((phase, amount) -> phases.merge(phase, amount, Math::max));
            }
        });
        phases.remove(TOTAL);
        return phases.values();
    }

    /** Null if there is no reading. */
    @Nullable
    String bestLocation() {
        return byPhase.keySet().stream()
                .map(Reading::location)
                .min(Comparator.comparingInt(PREFERRED::indexOf))
                .orElse(null);
    }

    @Nullable
    Double atBegin(@Nullable String location) {
        return readings(location, BEGIN::equals).min(Double::compare).orElse(null);
    }

    @Nullable
    Double atEnd(@Nullable String location) {
        return readings(location, END::equals).max(Double::compare).orElse(null);
    }

    @Nullable
    Double earliest(@Nullable String location) {
        return readings(location, context -> true).min(Double::compare).orElse(null);
    }

    /** A register only rises, so the highest reading is the latest, whatever the charger's clock says. */
    @Nullable
    Double latest(@Nullable String location) {
        return readings(location, context -> !context.equals(BEGIN))
                .max(Double::compare)
                .orElse(null);
    }

    /** The energy between two readings; null if one is missing, or the register went back. */
    static @Nullable Double between(@Nullable Double first, @Nullable Double last) {
        return first == null || last == null || last < first
                ? null
                : BigDecimal.valueOf(last).subtract(BigDecimal.valueOf(first)).doubleValue();
    }

    private Stream<Double> readings(@Nullable String location, Predicate<String> context) {
        return byPhase.entrySet().stream()
                .filter(entry -> entry.getKey().location().equals(location)
                        && context.test(entry.getKey().context()))
                .map(entry -> total(entry.getValue()))
                .filter(kwh -> kwh < PayloadFields.MOST_METER_KWH);
    }

    private static double total(Map<String, Double> phases) {
        Double total = phases.get(TOTAL);
        return total != null
                ? total
                : phases.values().stream()
                        .map(BigDecimal::valueOf)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue();
    }

    private static @Nullable Double amount(
            JsonNode sample, String measurand, String usualUnit, Map<String, Double> units) {
        Double perUnit = units.get(word(sample.at("/unitOfMeasure/unit"), word(sample.path("unit"), usualUnit)));
        if (perUnit == null
                || !word(sample.path("measurand"), REGISTER).equals(measurand)
                || word(sample.path("format"), "").equals("signeddata")) {
            return null;
        }
        int multiplier = sample.at("/unitOfMeasure/multiplier").asInt();
        return PayloadFields.kwh(sample.path("value"), perUnit * Math.pow(10, multiplier));
    }

    private static String word(JsonNode value, String usual) {
        String word = value.asText("").trim().toLowerCase(Locale.ROOT);
        return word.isEmpty() ? usual : word;
    }
}
