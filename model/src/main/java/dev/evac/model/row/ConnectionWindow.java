package dev.evac.model.row;

import org.jspecify.annotations.Nullable;

/**
 * A connection's load in a 15-minute window. Key: run, zone, connection, window start. Powers are the window's means.
 * A window in which only the other load drew power is not written.
 *
 * @param loadKw from the grid: the cars and the other load, less the battery
 * @param highestKw the most from the grid at any moment
 * @param batteryKw what the battery gave; below 0 if it took more than it gave
 * @param batteryKwh what it held at the end; null with no battery
 * @param limitedSeconds the time in which the connection or its feeder slowed a car
 */
public record ConnectionWindow(
        String run,
        String zone,
        String connection,
        long windowStart,
        double loadKw,
        double highestKw,
        double carsKw,
        double otherLoadKw,
        double batteryKw,
        @Nullable Double batteryKwh,
        @Nullable Double limitKw,
        double limitedSeconds,
        @Nullable String feeder,
        @Nullable Double feederKw)
        implements Row {}
