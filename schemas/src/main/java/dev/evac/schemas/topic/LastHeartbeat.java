package dev.evac.schemas.topic;

/**
 * The newest heartbeat of a charger or a station, which gateways write. Key: run, station, charger.
 *
 * @param charger empty for the station's own
 */
public record LastHeartbeat(String run, String station, String charger, long heardAt) {}
