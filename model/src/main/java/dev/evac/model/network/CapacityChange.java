package dev.evac.model.network;

/** From {@code time} on, this much of a station is in service. */
public record CapacityChange(long time, String station, Capacity capacity) {}
