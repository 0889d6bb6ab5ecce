package dev.evac.model.state;

import dev.evac.model.api.Internal;

/** A station's arrivals and watched hours in each hour of the week, over past weeks, the older ones faded. */
@SuppressWarnings("ArrayRecordComponent")
public record PatternState(double[] arrivals, double[] hours) implements StateRecord {
    /** What is left of a week's weight one week later. */
    @Internal
    public static final double FADE = 0.95;
}
