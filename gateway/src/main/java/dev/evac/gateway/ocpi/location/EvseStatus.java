package dev.evac.gateway.ocpi.location;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.model.network.PlaceStatus;

/** OCPI's statuses of an EVSE, and what each means for its place. */
enum EvseStatus {
    AVAILABLE(PlaceStatus.FREE),
    CHARGING(PlaceStatus.OCCUPIED),
    BLOCKED(PlaceStatus.HELD),
    RESERVED(PlaceStatus.HELD),
    INOPERATIVE(PlaceStatus.OUT),
    OUTOFORDER(PlaceStatus.OUT),
    /** As with a charger that has fallen silent, no driver is sent there. */
    UNKNOWN(PlaceStatus.OUT),
    PLANNED(PlaceStatus.OUT),
    REMOVED(PlaceStatus.OUT);

    final PlaceStatus place;

    EvseStatus(PlaceStatus place) {
        this.place = place;
    }

    static EvseStatus of(JsonNode evse) {
        return OcpiFields.oneOf(evse, "status", values());
    }

    boolean isBuilt() {
        return this != PLANNED && this != REMOVED;
    }
}
