package dev.evac.model.chain;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The whole chain, written out from its table of events and solved by plain elimination, as a second opinion. */
final class DenseChain {
    record State(int busy, int charges) {}

    final List<State> states = new ArrayList<>();
    private final Capacity capacity;
    private final double rate;

    /** The cost rate, then the relative value of every state but the first. */
    private final RealVector solution;

    DenseChain(Capacity capacity, Service service, double rate) {
        this.capacity = capacity;
        this.rate = rate;
        for (int busy = 0; busy <= capacity.places(); busy++) {
            for (int charges = 0; charges <= capacity.storage() - Math.max(0, busy - capacity.slots()); charges++) {
                states.add(new State(busy, charges));
            }
        }
        RealMatrix generator = new Array2DRowRealMatrix(states.size(), states.size());
        RealVector costs = new ArrayRealVector(states.size());
        for (State state : states) {
            if (isFull(state)) {
                costs.setEntry(states.indexOf(state), -rate);
            } else {
                move(generator, state, admitted(state), rate);
            }
            if (state.busy > 0) {
                move(
                        generator,
                        state,
                        new State(state.busy - 1, state.charges),
                        state.busy * service.leaveRatePerHour());
            }
            if (state.busy < capacity.slots() && state.charges < capacity.storage()) {
                double refills = (capacity.slots() - state.busy) * service.refillRatePerHour();
                move(generator, state, new State(state.busy, state.charges + 1), refills);
            }
        }
        generator.setColumnVector(0, new ArrayRealVector(states.size(), -1));
        solution = new LUDecomposition(generator).getSolver().solve(costs);
    }

    double blocking() {
        return solution.getEntry(0) / rate;
    }

    double displacement(State state) {
        return isFull(state) ? 1 : value(admitted(state)) - value(state);
    }

    private boolean isFull(State state) {
        Integer connectors = capacity.connectors();
        return (connectors != null && state.busy >= connectors)
                || (state.busy >= capacity.slots() && state.charges == 0);
    }

    private State admitted(State state) {
        return new State(state.busy + 1, state.charges - (state.busy < capacity.slots() ? 0 : 1));
    }

    private double value(State state) {
        int index = states.indexOf(state);
        return index == 0 ? 0 : solution.getEntry(index);
    }

    private void move(RealMatrix generator, State from, State to, double flow) {
        generator.addToEntry(states.indexOf(from), states.indexOf(to), flow);
        generator.addToEntry(states.indexOf(from), states.indexOf(from), -flow);
    }
}
