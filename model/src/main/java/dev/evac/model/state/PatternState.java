package dev.evac.model.state;

/** A station's arrivals and watched hours in each hour of the week, over past weeks, the older ones faded. */
@SuppressWarnings("ArrayRecordComponent")
public record PatternState(double[] arrivals, double[] hours) implements StateRecord {}
