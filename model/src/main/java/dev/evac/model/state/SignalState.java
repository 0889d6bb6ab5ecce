package dev.evac.model.state;

import dev.evac.model.routing.Offer;
import java.util.List;

/**
 * A station's offers on their way to drivers.
 *
 * @param sent the last offer that the controller sent, whether or not it was lost
 * @param count how many were sent
 * @param signals those not lost, in order; the first has arrived
 */
public record SignalState(Offer sent, long count, List<Signal> signals) {
    /** An offer, and when drivers can see it. */
    public record Signal(long seenAt, Offer offer) {}
}
