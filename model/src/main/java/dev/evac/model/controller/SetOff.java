package dev.evac.model.controller;

import dev.evac.model.routing.Origin;

/**
 * A driver has set off, as the controller observes it.
 *
 * @param informed whether the driver took an offer, and so is known to be on the way
 * @param station the number of the station that the driver is heading for
 * @param price the price that is locked
 */
public record SetOff(
        String driver, int tryNumber, boolean informed, Origin origin, int station, double miles, double price) {
    public boolean routed() {
        return station != origin.nearest();
    }

    public double detourMiles() {
        return miles - origin.miles();
    }
}
