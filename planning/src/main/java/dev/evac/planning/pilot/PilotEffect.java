package dev.evac.planning.pilot;

/**
 * An effect, as {@link BlockTotals#effectOver} defines it, with the ends of its 95% interval. The estimate is NaN where
 * there is nothing to go by, and an end is infinite where there is too little.
 *
 * @param on the measure's {@link BlockTotals#amount} in the blocks with pricing on, where a pair with no shadow surcharge is split evenly
 */
public record PilotEffect(double estimate, double low, double high, double on, double off) {
    public boolean excludesZero() {
        return low > 0 || high < 0;
    }

    public boolean isBounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }
}
