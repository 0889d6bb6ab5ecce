package dev.evac.producers.survey;

import dev.evac.model.network.SpeedClass;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A station as a live service has it now.
 *
 * @param rows of its chargers, from {@link ServedList#row}
 * @param price the normal price of a kWh; null for an index, and for the price of a session
 * @param timeZone null where nothing names one
 */
public record StationInForce(
        String id,
        SpeedClass speedClass,
        int places,
        List<Map<String, String>> rows,
        @Nullable Double price,
        @Nullable String currency,
        @Nullable ZoneId timeZone,
        String zone) {}
