package dev.evac.model.event;

import dev.evac.model.api.Internal;

/** Whether a car that is plugged in takes power, and if not, by whose choice. */
@Internal
public enum ChargingPhase {
    CHARGING,
    /** The charger offers nothing. */
    HELD,
    /** The car takes nothing. */
    ENDED
}
