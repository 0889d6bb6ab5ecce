package dev.evac.producers.session;

/** A few rows that differ from the rest are taken as faults in the log, and decide no class, power or place. */
public final class OddRows {
    private static final int FEWEST_ROWS = 5;
    private static final int ONE_IN = 200;

    private OddRows() {}

    /** Whether {@code some} of {@code all} rows are too few: one among five or more, or one in two hundred. */
    public static boolean are(long some, long all) {
        return all >= FEWEST_ROWS && some <= Math.max(1, all / ONE_IN);
    }
}
