package dev.evac.model.network;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a station list says about controlling one charger. Each value is null where it is left to evac.
 *
 * @param fallbackKw what each place may draw with no word from evac
 * @param limitUnit the unit in which it takes a limit
 * @param stackLevel the highest level for evac's profiles
 * @param settleSeconds the longest that it takes to obey a limit that it has accepted
 */
@Internal
public record ChargerControl(
        @Nullable Wiring wiring,
        @Nullable Double fallbackKw,
        @Nullable Unit limitUnit,
        @Nullable Integer stackLevel,
        @Nullable Double settleSeconds) {
    public static final ChargerControl USUAL = new ChargerControl(null, null, null, null, null);
    public static final int MOST_SETTLE_SECONDS = 600;

    /** As OCPP writes them. */
    public enum Unit {
        A,
        W
    }
}
