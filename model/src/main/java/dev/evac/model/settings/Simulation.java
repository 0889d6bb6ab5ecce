package dev.evac.model.settings;

/**
 * The part of a zone's settings that only a simulated zone has.
 *
 * @param until no event of the run is later than this, so a record with a wild time cannot move the zone's clock
 */
public record Simulation(long seed, Behaviour behaviour, long until) {}
