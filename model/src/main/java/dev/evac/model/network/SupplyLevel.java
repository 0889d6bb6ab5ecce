package dev.evac.model.network;

import dev.evac.model.api.Internal;

/** A level of a power tree that can have a limit. */
@Internal
public enum SupplyLevel {
    CONNECTION,
    FEEDER
}
