package dev.evac.model.network;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A connector of a live station that has been heard of.
 *
 * @param session what its charger calls the session that is running there; null for none
 */
@Internal
public record Plug(
        String charger,
        int connector,
        PlaceStatus status,
        @Nullable String session) {
    /** Whether a car there may want power. */
    public boolean hasCar() {
        return session != null || status == PlaceStatus.OCCUPIED;
    }
}
