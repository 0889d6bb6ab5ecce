package dev.evac.model.row;

import dev.evac.model.api.Internal;
import dev.evac.model.network.SupplyLevel;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time in which a live connection or feeder was over its limit. It is written at its start, and again at
 * its end. Key: run, zone, level, name, start.
 *
 * @param zone its power tree
 * @param endedAt null while it lasts
 * @param limitKw at its start, and null for none, like {@code limitAmps}
 * @param highestAmps on the busiest phase
 * @param cause {@code limit_cut}, {@code other_load}, {@code battery}, {@code charger} or {@code unconfirmed}
 * @param metered whether readings alone showed it, and not only what cars with no reading were allowed
 */
@Internal
public record Breach(
        String run,
        String zone,
        SupplyLevel level,
        String name,
        long startedAt,
        @Nullable Long endedAt,
        @Nullable Double limitKw,
        @Nullable Double limitAmps,
        double highestKw,
        double highestAmps,
        String cause,
        boolean metered)
        implements Row {}
