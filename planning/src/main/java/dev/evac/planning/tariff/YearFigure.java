package dev.evac.planning.tariff;

/** What a trial of a tariff tells of a year. Money is without tax. */
public enum YearFigure {
    SERVED,
    /** Drivers who gave up over the price. */
    DECLINED,
    /** Tries that found no room. */
    BLOCKED,
    KWH,
    TAKINGS,
    /** Part of the takings. */
    IDLE_FEES,
    /** The highest quarter of an hour of all connections together. Like those below, it needs shared power. */
    PEAK_KW,
    /** For the chargers' energy, with the demand charge on their peaks. */
    ELECTRICITY,
    TAKINGS_LESS_ELECTRICITY
}
