package dev.evac.model.routing;

import dev.evac.model.network.Spot;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a driver chooses.
 *
 * @param spot null for a driver at a station whose position is not known
 * @param nearest the nearest station's number
 * @param miles the distance to it
 */
public record Origin(long time, @Nullable Spot spot, int nearest, double miles) {}
