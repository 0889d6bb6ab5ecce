package dev.evac.planning.advice;

/** One thing that a finding advises. */
public enum Advice {
    /** The log is too short to bear any advice. */
    EXPORT_MORE_SESSIONS,
    /** Drivers came to a station that served none of them, so its listing is probably wrong. */
    CHECK_STATIONS,

    /** A limit slows a station's cars, or sends them away short, by more than the usual bounds. */
    ADD_POWER,

    /** The log shows drivers being turned away, whom a replay at the recorded demand lacks. */
    RAISE_DEMAND,
    /** Blocking is within the target as things are. */
    CHANGE_NOTHING,
    /** No policy brings blocking within the target. */
    ADD_CAPACITY,
    LIMIT_STAYS,
    SHOW_AVAILABILITY,
    /** No driver could be routed, so steering and pricing were not tested. */
    GIVE_POSITIONS,
    /** A price was not run beside steering, so its own gain is not known. */
    COMPARE_WITH_STEER,
    TRY_PRICING,
    /** Pricing gains enough on average, but that may be chance. */
    HOLD_OFF_PRICING,
    DO_NOT_SURCHARGE
}
