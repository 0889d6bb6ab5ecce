package dev.evac.model.run;

import dev.evac.model.api.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A mean over seeds, with the half-width of its 95% confidence interval (Student's t). It covers the luck of the
 * draw, and says nothing about whether the model is right.
 *
 * @param margin absent with a single seed
 */
public record Estimate(double mean, OptionalDouble margin) {
    /** Of the values that are present; absent if none is. */
    public static Optional<Estimate> of(List<OptionalDouble> samples) {
        double[] values =
                samples.stream().flatMapToDouble(OptionalDouble::stream).toArray();
        int count = values.length;
        if (count == 0) {
            return Optional.empty();
        }
        double mean = Arrays.stream(values).sum() / count;
        if (count == 1) {
            return Optional.of(new Estimate(mean, OptionalDouble.empty()));
        }
        double variance = Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (count - 1);
        double t = new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
        return Optional.of(new Estimate(mean, OptionalDouble.of(t * Math.sqrt(variance / count))));
    }

    /** Of one figure of runs that differ only in their seeds. */
    public static Optional<Estimate> of(List<Summary> bySeed, Function<Summary, OptionalDouble> figure) {
        return of(bySeed.stream().map(figure).toList());
    }

    /** Of the difference between two runs on the same seeds, which is far surer than either figure. */
    public static Optional<Estimate> ofGain(
            List<Summary> bySeed, List<Summary> baseline, Function<Summary, OptionalDouble> figure) {
        List<OptionalDouble> gains = new ArrayList<>();
        for (int seed = 0; seed < bySeed.size(); seed++) {
            OptionalDouble with = figure.apply(bySeed.get(seed));
            OptionalDouble without = figure.apply(baseline.get(seed));
            if (with.isPresent() && without.isPresent()) {
                gains.add(OptionalDouble.of(with.getAsDouble() - without.getAsDouble()));
            }
        }
        return of(gains);
    }

    /** The same figure in another unit, or over another period. */
    @Internal
    public Estimate times(double factor) {
        return new Estimate(
                factor * mean, margin.stream().map(half -> factor * half).findAny());
    }
}
