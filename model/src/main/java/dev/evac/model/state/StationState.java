package dev.evac.model.state;

import org.jspecify.annotations.Nullable;

/** All of a station that changes with every driver, in one record. A live zone has no twin. */
public record StationState(ControlState control, @Nullable TwinState twin) implements StateRecord {}
