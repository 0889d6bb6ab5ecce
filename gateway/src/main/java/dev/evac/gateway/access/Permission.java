package dev.evac.gateway.access;

/** What an access token may do. An admin may do everything. */
public enum Permission {
    QUOTE,
    TELEMETRY,
    BILLING,
    MONITOR,
    ADMIN
}
