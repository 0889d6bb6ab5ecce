package dev.evac.model.row;

import dev.evac.model.api.Internal;

/**
 * The newest heartbeat of a charger or a station, which gateways write. Key: run, station, charger.
 *
 * @param charger {@link #WHOLE_STATION} for the station's own
 */
@Internal
public record LastHeartbeat(String run, String zone, String station, String charger, long heardAt) implements Row {
    /** No charger has this id. */
    public static final String WHOLE_STATION = "";
}
