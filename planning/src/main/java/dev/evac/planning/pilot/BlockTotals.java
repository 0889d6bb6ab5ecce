package dev.evac.planning.pilot;

import dev.evac.model.pilot.PilotMeasure;

/** What happened in a zone's block, or in several together. */
public final class BlockTotals {
    double sessions;
    double kwh;
    double takings;
    double fullHours;

    /** The time for which stations had a shadow surcharge, and the drivers who by their rates came to them in it. */
    double surchargedHours;

    double met;

    /** The sum over those drivers of the surcharge, as a share of the normal price. */
    double metRise;

    /** Sessions that started at a station while a neighbour had a shadow surcharge, and how many are usual in that time. */
    double nearby;

    double usualNearby;

    public void add(BlockTotals other) {
        add(other, 1);
    }

    void add(BlockTotals other, double share) {
        sessions += share * other.sessions;
        kwh += share * other.kwh;
        takings += share * other.takings;
        fullHours += share * other.fullHours;
        surchargedHours += share * other.surchargedHours;
        met += share * other.met;
        metRise += share * other.metRise;
        nearby += share * other.nearby;
        usualNearby += share * other.usualNearby;
    }

    /** In the measure's own unit; for {@code MOVED}, the drivers who met a surcharge. */
    public double amount(PilotMeasure measure) {
        return switch (measure) {
            case SESSIONS -> sessions;
            case KWH -> kwh;
            case TAKINGS -> takings;
            case TIME_FULL -> fullHours;
            case MOVED -> met;
        };
    }

    /**
     * The effect of pricing, if these blocks had it and those did not: a change as a share of what those had, or for
     * {@code MOVED} the neighbours' extra sessions as a share of the drivers who met a surcharge. Not finite where there
     * is nothing to go by.
     */
    public double effectOver(BlockTotals off, PilotMeasure measure) {
        return measure == PilotMeasure.MOVED
                ? (nearby - usualNearby * off.nearby / off.usualNearby) / met
                : amount(measure) / off.amount(measure) - 1;
    }
}
