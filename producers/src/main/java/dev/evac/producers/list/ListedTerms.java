package dev.evac.producers.list;

import dev.evac.model.network.Access;
import dev.evac.producers.cell.WeeklyHours;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What one row of a list says of its whole station. Each value is null where the row does not give it.
 *
 * @param price for a kWh
 * @param zone to which the list pins the station
 */
public record ListedTerms(
        Access access,
        @Nullable WeeklyHours hours,
        @Nullable ZoneId timeZone,
        ListedPower power,
        @Nullable Double price,
        @Nullable String currency,
        @Nullable Double target,
        @Nullable String zone,
        MeasuredUse use) {}
