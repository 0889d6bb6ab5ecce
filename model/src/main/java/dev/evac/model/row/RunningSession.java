package dev.evac.model.row;

import dev.evac.model.api.Internal;
import dev.evac.model.settings.PriceUnit;
import org.jspecify.annotations.Nullable;

/**
 * A live session whose price is fixed, and whose outcome is not yet written. Its names are those of {@link Outcome}.
 *
 * @param session what its end will call it
 * @param hasIdleFee by the tariff of its start, which need not be its station's by now
 */
@Internal
public record RunningSession(
        String charger,
        String session,
        long arrivedAt,
        double price,
        double normalPrice,
        @Nullable String currency,
        PriceUnit unit,
        @Nullable String quote,
        @Nullable String tariff,
        boolean hasIdleFee) {}
