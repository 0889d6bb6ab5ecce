package dev.evac.model.pilot;

import dev.evac.model.api.Internal;

/** What a pilot can show an effect on. */
@Internal
public enum PilotMeasure {
    SESSIONS,
    KWH,
    TAKINGS,
    TIME_FULL,
    /** The share of the drivers who met a surcharge that charged elsewhere because of it. */
    MOVED
}
