package dev.evac.model.event;

import dev.evac.model.api.Internal;

/** The energy that a session had had by some time. */
@Internal
public record EnergySample(long time, double kwh) {
    public EnergySample {
        Envelope.requireAmount("kwh", kwh);
    }
}
