package dev.evac.planning.compare;

import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison is of. Whatever is empty or null takes the study's own.
 *
 * @param theta the steepness of the myopic price, as {@link ByStation} reads it
 * @param seed the first of {@code seedCount}
 */
public record CompareSettings(
        List<String> policies,
        List<String> theta,
        DriverChanges drivers,
        @Nullable Long seed,
        int seedCount) {
    public static final CompareSettings USUAL = new CompareSettings(List.of(), List.of(), DriverChanges.NONE, null, 1);

    public CompareSettings {
        policies = policies.stream().map(Policies::parse).distinct().toList();
        Seeds.check(seedCount);
    }

    public List<String> policiesOr(List<String> usual) {
        return policies.isEmpty() ? usual.stream().distinct().toList() : policies;
    }

    public List<Long> seedsOr(long usualFirst) {
        return Seeds.from(Objects.requireNonNullElse(seed, usualFirst), seedCount);
    }

    public Study applyTo(Study study) {
        ByStation values = new ByStation("--theta", theta, study.network(), 100);
        return drivers.applyTo(study.withTheta(
                station -> values.of(station.id(), station.terms().theta())));
    }

    /** With this patience, unless one is given. */
    public CompareSettings orPatience(double minutes) {
        return new CompareSettings(policies, theta, drivers.orPatience(minutes), seed, seedCount);
    }
}
