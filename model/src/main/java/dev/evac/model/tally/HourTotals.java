package dev.evac.model.tally;

import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;

/** The tries that reached any station in one hour, or in several added up. */
public final class HourTotals {
    private long served;
    private long blocked;
    private double priceIndexSum;

    void add(Outcome outcome) {
        if (outcome.result() == Result.SERVED) {
            served++;
            priceIndexSum += outcome.normalPrice() == 0 ? 1 : outcome.price() / outcome.normalPrice();
        } else if (outcome.result() == Result.BLOCKED) {
            blocked++;
        }
    }

    public void add(HourTotals other) {
        served += other.served;
        blocked += other.blocked;
        priceIndexSum += other.priceIndexSum;
    }

    public long tries() {
        return served + blocked;
    }

    /** NaN with no try. */
    public double blocking() {
        return (double) blocked / (double) tries();
    }

    /** The mean of served drivers' prices, each over its station's normal price. NaN with none. */
    public double priceIndex() {
        return priceIndexSum / (double) served;
    }
}
