package dev.evac.planning.invest;

/** What a plan makes the most of. */
public enum Aim {
    /** Its net present value. */
    NPV,
    /** The drivers that it makes room for, at each station until its blocking is within the target. */
    DRIVERS
}
