package dev.evac.model.network;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a station list says of a connection's phases.
 *
 * @param gridAmps the connection's limit on each phase; null for none, like its feeder's {@code feederAmps}
 * @param volts between a phase and neutral
 */
@Internal
public record PhaseLimits(
        @Nullable Double gridAmps, @Nullable Double feederAmps, double volts) {
    public static final double USUAL_VOLTS = 230;
    public static final double MOST_AMPS = 100_000;
    public static final PhaseLimits NONE = new PhaseLimits(null, null, USUAL_VOLTS);
}
