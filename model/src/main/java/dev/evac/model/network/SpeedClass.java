package dev.evac.model.network;

/** Stations stand in for each other only within a class. */
public enum SpeedClass {
    AC,
    DC
}
