package dev.evac.model.state;

/**
 * When a report's subject happened, as far as can be known.
 *
 * @param dated whether {@code time} is the sender's own; otherwise it is the time of receipt
 */
public record Sighting(long time, boolean dated, long receivedAt) {}
