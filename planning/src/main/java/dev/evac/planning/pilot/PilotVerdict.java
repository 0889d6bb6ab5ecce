package dev.evac.planning.pilot;

/** What may be said of a pilot's main measure. */
public enum PilotVerdict {
    /** Nothing yet, whatever the interval. */
    RUNNING,
    /** Nothing ever: it was stopped or overruled for too long, and whoever did that may have looked first. */
    INTERRUPTED,
    NO_EFFECT_SEEN,
    EFFECT
}
