package dev.evac.model.chain;

/**
 * The states with idle slots ({@code busy < S}) at one battery level below full. They form a birth-and-death chain
 * that is left by a refill or by the last slot filling. It is the same at every level, so it is factorised once.
 */
final class IdleLayer {
    private final Shape shape;
    private final double rate;

    /** The hours until each state is left for good, once the states below it are eliminated. */
    private final double[] stays;

    IdleLayer(Shape shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        stays = new double[shape.slots()];
        double refill = 0;
        for (int busy = 0; busy < stays.length; busy++) {
            refill = refillRate(busy) + (busy == 0 ? 0 : leaveRate(busy) * refill * stays[busy - 1]);
            stays[busy] = 1 / (rate + refill);
        }
    }

    double refillRate(int busy) {
        return (shape.slots() - busy) * shape.refillRate();
    }

    /** Turns the chances of entering at each state into the expected hours spent in each, in place. */
    void toHours(double[] entering) {
        int top = stays.length - 1;
        for (int busy = 1; busy <= top; busy++) {
            entering[busy] += rate * entering[busy - 1] * stays[busy - 1];
        }
        entering[top] *= stays[top];
        for (int busy = top - 1; busy >= 0; busy--) {
            entering[busy] = (entering[busy] + leaveRate(busy + 1) * entering[busy + 1]) * stays[busy];
        }
    }

    /** Fills the layer's relative values, given the next level's and, in {@code values[S]}, that of full slots. */
    void fillValues(double[] values, double[] nextLevel, double costRate) {
        for (int busy = 0; busy < stays.length; busy++) {
            values[busy] = costRate
                    + refillRate(busy) * nextLevel[busy]
                    + (busy == 0 ? 0 : leaveRate(busy) * values[busy - 1] * stays[busy - 1]);
        }
        for (int busy = stays.length - 1; busy >= 0; busy--) {
            values[busy] = (values[busy] + rate * values[busy + 1]) * stays[busy];
        }
    }

    private double leaveRate(int busy) {
        return busy * shape.leaveRate();
    }
}
