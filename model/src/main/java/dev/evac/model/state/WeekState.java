package dev.evac.model.state;

/** A station's arrivals in each hour of the current week, and the seconds in which none could have been seen. */
@SuppressWarnings("ArrayRecordComponent")
public record WeekState(long week, int[] arrivals, int[] unseenSeconds) implements StateRecord {}
