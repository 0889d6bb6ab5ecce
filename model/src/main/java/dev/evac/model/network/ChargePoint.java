package dev.evac.model.network;

import dev.evac.model.fault.Require;

/** A charger as telemetry names it, and how many cars it can charge at once, whatever its number of plugs. */
public record ChargePoint(String id, int places) {
    public ChargePoint {
        Require.text("charger", id);
        Require.between("places", places, 0, Capacity.MAX_SLOTS);
    }
}
