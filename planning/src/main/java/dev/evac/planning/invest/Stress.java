package dev.evac.planning.invest;

/** A way in which the future may differ from the one that a plan was made for. */
public enum Stress {
    HALF_GROWTH,
    TWICE_GROWTH,
    /** Every cost, to build and to run, is a third higher. Prices stay. */
    HIGHER_COSTS,
    /** A driver who is blocked drives to the closest other station, and so is not won by building. */
    NEIGHBOURS
}
