package dev.evac.model.chain;

/**
 * For each state of a station, how many later drivers are expected to be blocked because one more car is admitted
 * now. It is the difference of Howard's relative values, with a cost of one for each blocked try.
 */
public final class Displacement {
    private final Shape shape;

    /** By charges, then busy. */
    private final double[][] values;

    Displacement(Shape shape, double rate) {
        this.shape = shape;
        int slots = shape.slots();
        int storage = shape.storage();
        values = new double[storage + 1][shape.places() + 1];
        if (slots == 0) {
            return;
        }
        if (storage == 0) {
            fillFullBattery(rate, 1);
            return;
        }
        ReducedChain reduced = new ReducedChain(shape, rate);
        double[] atFullSlots = reduced.values();
        for (int charges = 0; charges <= storage; charges++) {
            values[charges][slots] = atFullSlots[charges];
        }
        double blockedPerHour = rate * reduced.blocking();
        fillFullBattery(rate, reduced.blockingOverErlangB());
        IdleLayer layer = new IdleLayer(shape, rate);
        for (int charges = storage - 1; charges >= 0; charges--) {
            layer.fillValues(values[charges], values[charges + 1], -blockedPerHour);
        }
        fillOnBattery(rate, blockedPerHour);
    }

    /** The displacement of a state; 1 if it is full. Charges that an outage has left over the limit are ignored. */
    public double at(int busy, int charges) {
        int over = busy - shape.slots();
        if (busy >= shape.places() || (over >= 0 && charges <= 0)) {
            return 1;
        }
        int level = Math.max(0, Math.min(charges, shape.storage() - Math.max(0, over)));
        return values[over >= 0 ? level - 1 : level][busy + 1] - values[level][busy];
    }

    /** With nothing to refill, the step at {@code busy} is B ÷ ErlangB(busy). */
    private void fillFullBattery(double rate, double blockingOverErlangB) {
        int slots = shape.slots();
        double load = rate / shape.leaveRate();
        double[] shrink = new double[slots];
        double powered = shape.powered(rate);
        double erlangB = 1;
        for (int busy = 0; busy < slots; busy++) {
            shrink[busy] = load / (Math.min(busy + 1, powered) + load * erlangB);
            erlangB *= shrink[busy];
        }
        double[] level = values[shape.storage()];
        double step = blockingOverErlangB;
        for (int busy = slots - 1; busy >= 0; busy--) {
            step *= shrink[busy];
            level[busy] = level[busy + 1] - step;
        }
    }

    private void fillOnBattery(double rate, double blockedPerHour) {
        for (int charges = 0; charges < shape.storage(); charges++) {
            int most = Math.min(shape.places(), shape.slots() + shape.storage() - charges);
            for (int busy = shape.slots() + 1; busy <= most; busy++) {
                double leaving = busy * shape.leaveRate();
                double base = leaving * values[charges][busy - 1] - blockedPerHour;
                values[charges][busy] = charges == 0 || busy == shape.places()
                        ? (base + rate) / leaving
                        : (base + rate * values[charges - 1][busy + 1]) / (leaving + rate);
            }
        }
    }
}
