package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.allocation.PhaseOne;
import dev.evac.model.allocation.PhaseTwo;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.run.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A feeder's limit, split once and for all among its connections, and shared from moment to moment. A split is judged
 * by {@link DriverCost#lostOrLateKwh}, and is made in steps of {@code stepKw}.
 *
 * @param neededKw shared from moment to moment, as {@link FeederSizing} finds it
 * @param fixed how drivers fare under the best fixed split; {@code afterPhaseTwo} is the same for the paper's
 * @param peakKw the highest 15-minute mean of all its connections together, when it is shared
 */
public record FeederPlan(
        String id,
        double limitKw,
        double neededKw,
        double stepKw,
        List<Part> parts,
        DriverCost afterPhaseTwo,
        DriverCost fixed,
        DriverCost shared,
        DriverCost unlimited,
        double peakKw) {
    private static final int FEWEST_STEPS = 50;
    private static final int STEPS_PER_CONNECTION = 5;

    /**
     * One connection's part, with its other load.
     *
     * @param phaseOneKw the best if it had no limit of its own
     * @param phaseTwoKw after the paper's rule has cut each to its limit, and passed the excess to those nearby
     * @param bestKw the best within those limits, which that rule does not always find
     */
    public record Part(
            String connection, @Nullable Double limitKw, double phaseOneKw, double phaseTwoKw, double bestKw) {}

    /** What sharing saves drivers, against the best fixed split. */
    public double gainKwh() {
        return fixed.lostOrLateKwh(unlimited) - shared.lostOrLateKwh(unlimited);
    }

    /** The two lists are of the same connections, which are all on one feeder with a limit. */
    static FeederPlan of(List<ConnectionSizing> sizings, List<ConnectionPlan> plans, double neededKw, Workers workers) {
        GridConnection first = sizings.get(0).connection;
        int steps = Math.max(FEWEST_STEPS, STEPS_PER_CONNECTION * sizings.size());
        double stepKw = (first.feederKw()
                        - sizings.stream()
                                .mapToDouble(sizing -> sizing.connection.otherLoadKw())
                                .sum())
                / steps;
        List<Choices> choices = workers.map(sizings, sizing -> Choices.of(sizing, stepKw, steps - sizings.size() + 1));
        int[] phaseOne = PhaseOne.allocate(
                choices.stream()
                        .map(each -> each.losses(each.costs().size(), false))
                        .toList(),
                steps);
        int[] limits = choices.stream().mapToInt(Choices::mostSteps).toArray();
        List<Integer> phaseTwo = PhaseTwo.of(spots(plans), limits, phaseOne).slots();
        int[] best = PhaseOne.allocate(
                choices.stream()
                        .map(each -> each.losses(each.mostSteps(), true))
                        .toList(),
                steps);
        List<Part> parts = new ArrayList<>();
        DriverCost afterPhaseTwo = DriverCost.NONE;
        DriverCost fixed = DriverCost.NONE;
        for (int i = 0; i < choices.size(); i++) {
            Choices own = choices.get(i);
            parts.add(new Part(
                    plans.get(i).id(),
                    plans.get(i).connection().limitKw(),
                    own.kw(phaseOne[i], false),
                    own.kw(phaseTwo.get(i), true),
                    own.kw(best[i], true)));
            afterPhaseTwo = afterPhaseTwo.plus(own.cost(phaseTwo.get(i), true));
            fixed = fixed.plus(own.cost(best[i], true));
        }
        double peakKw = plans.stream()
                .flatMapToLong(plan -> plan.load().starts())
                .distinct()
                .mapToDouble(start -> plans.stream()
                        .mapToDouble(plan -> plan.load().kwAt(start))
                        .sum())
                .max()
                .orElse(0);
        return new FeederPlan(
                requireNonNull(first.feeder()).id(),
                first.feederKw(),
                neededKw,
                stepKw,
                parts,
                afterPhaseTwo,
                fixed,
                sum(plans, ConnectionPlan::listed),
                sum(plans, ConnectionPlan::unlimited),
                peakKw);
    }

    private static DriverCost sum(List<ConnectionPlan> plans, Function<ConnectionPlan, ConnectionPlan.Size> size) {
        return plans.stream().map(size).map(ConnectionPlan.Size::cost).reduce(DriverCost.NONE, DriverCost::plus);
    }

    /** If any position is missing, all count as equally near. */
    private static List<Spot> spots(List<ConnectionPlan> plans) {
        List<Spot> known = plans.stream()
                .flatMap(plan -> plan.stations().stream()
                        .map(Station::position)
                        .filter(Objects::nonNull)
                        .limit(1))
                .map(Surface.GLOBE::spot)
                .toList();
        return known.size() == plans.size() ? known : Collections.nCopies(plans.size(), new Spot(0, 0, 0));
    }

    /**
     * How one connection's drivers fare on one step of power, on two, and so on.
     *
     * @param mostSteps enough to reach its own limit, of which the last may be only a part
     * @param atLimit how they fare with that many
     */
    private record Choices(
            ConnectionSizing sizing, double stepKw, List<DriverCost> costs, int mostSteps, DriverCost atLimit) {
        static Choices of(ConnectionSizing sizing, double stepKw, int steps) {
            GridConnection connection = sizing.connection;
            List<DriverCost> costs = IntStream.rangeClosed(1, steps)
                    .mapToObj(count -> sizing.costAt(connection.otherLoadKw() + count * stepKw))
                    .toList();
            int most = (int) Math.min(steps, Math.ceil(connection.availableKw() / stepKw - 1e-9));
            return new Choices(
                    sizing,
                    stepKw,
                    costs,
                    most,
                    sizing.costAt(connection.otherLoadKw() + Math.min(connection.availableKw(), most * stepKw)));
        }

        double kw(int steps, boolean limited) {
            return sizing.connection.otherLoadKw()
                    + (limited ? Math.min(sizing.connection.availableKw(), steps * stepKw) : steps * stepKw);
        }

        DriverCost cost(int steps, boolean limited) {
            return limited && steps == mostSteps ? atLimit : costs.get(steps - 1);
        }

        double[] losses(int steps, boolean limited) {
            return IntStream.rangeClosed(1, steps)
                    .mapToDouble(count -> cost(count, limited).lostOrLateKwh(sizing.unlimitedCost()))
                    .toArray();
        }
    }
}
