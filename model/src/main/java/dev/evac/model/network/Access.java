package dev.evac.model.network;

/** Who may charge at a station. Only restricted stations are kept out of recommendations. */
public enum Access {
    PUBLIC,
    RESTRICTED,
    UNKNOWN
}
