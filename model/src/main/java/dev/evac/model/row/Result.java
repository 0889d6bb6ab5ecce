package dev.evac.model.row;

/** How a try ended. A driver who declines a surcharge never sets off, so that is not counted as a try. */
public enum Result {
    SERVED,
    BLOCKED,
    DECLINED
}
