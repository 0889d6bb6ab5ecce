package dev.evac.model.network;

import dev.evac.model.api.Internal;

/** What the live service does about limits of power. */
@Internal
public enum LoadControl {
    /** It sets none, and withdraws those that it has set. */
    OFF,
    /** It publishes them, for a back office to apply. */
    ADVISE,
    /** It sends them to the chargers. */
    ON
}
