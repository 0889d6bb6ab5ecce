package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargerControl;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a charger says that it takes: its highest stack level and its units. Each is null where it does not say. */
record ProfileOptions(@Nullable Integer mostLevel, ChargerControl.@Nullable Unit onlyUnit) {
    static final ProfileOptions UNKNOWN = new ProfileOptions(null, null);

    private static final List<String> KEYS =
            List.of("ChargeProfileMaxStackLevel", "ChargingScheduleAllowedChargingRateUnit");
    private static final List<String> VARIABLES = List.of("ProfileStackLevel", "RateUnit");

    static OwnCall question(OcppVersion version) {
        ObjectNode payload = BoundedJson.object();
        if (version == OcppVersion.V16) {
            KEYS.forEach(payload.putArray("key")::add);
            return new OwnCall("GetConfiguration", payload);
        }
        for (String variable : VARIABLES) {
            ObjectNode item = payload.withArrayProperty("getVariableData").addObject();
            item.putObject("component").put("name", "SmartChargingCtrlr");
            item.putObject("variable").put("name", variable);
        }
        return new OwnCall("GetVariables", payload);
    }

    static ProfileOptions read(JsonNode answer) {
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        answer.path("configurationKey")
                .forEach(key ->
                        values.put(key.path("key").asText(), key.path("value").asText()));
        answer.path("getVariableResult")
                .forEach(result -> values.put(
                        result.at("/variable/name").asText(),
                        result.path("attributeValue").asText()));
        String level = values.getOrDefault(KEYS.get(0), values.getOrDefault(VARIABLES.get(0), ""))
                .strip();
        List<String> units = List.of(values.getOrDefault(KEYS.get(1), values.getOrDefault(VARIABLES.get(1), ""))
                .toLowerCase(Locale.ROOT)
                .split("\\W+", -1));
        boolean amps = units.contains("current") || units.contains("a");
        boolean watts = units.contains("power") || units.contains("w");
        return new ProfileOptions(
                level.matches("\\d{1,6}") ? Integer.valueOf(level) : null,
                amps == watts ? null : amps ? ChargerControl.Unit.A : ChargerControl.Unit.W);
    }
}
