package dev.evac.model.row;

import dev.evac.model.api.Internal;
import dev.evac.model.pilot.PilotMeasure;

/**
 * One zone's block of a pilot. It is written at its start, and again if it is overruled and at its end. Key: run, zone,
 * pilot start, block start.
 *
 * @param pair the same for the two blocks that are compared
 * @param pricing the draw
 * @param followed false if a setting overruled the draw, or evac was not running, for any part of the block
 */
@Internal
public record PilotBlock(
        String run,
        String zone,
        String pilot,
        long pilotStart,
        long pilotEnd,
        PilotMeasure measure,
        long blockStart,
        long blockEnd,
        int pair,
        boolean pricing,
        boolean followed,
        boolean ended)
        implements Row {}
