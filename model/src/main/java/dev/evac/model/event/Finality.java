package dev.evac.model.event;

import dev.evac.model.api.Internal;

/** How far the end of a session settles its bill. */
@Internal
public enum Finality {
    FINAL,
    /** A later end may give other figures, as a charge detail record does. */
    PROVISIONAL,
    /** The back office has declared the session invalid, so nothing is owed. */
    VOID
}
