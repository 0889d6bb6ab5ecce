package dev.evac.model.tuning;

/** What the operator wants from θ. */
public enum Objective {
    /** The lowest mean price at which blocking stays within the target. */
    PRICE,
    /** The highest net revenue, as in the paper. */
    REVENUE
}
