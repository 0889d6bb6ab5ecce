package dev.evac.model.state;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Station;

/** A station as it was listed, and how much of it is in service. */
public record ListingState(Station station, Capacity inService) implements StateRecord {}
