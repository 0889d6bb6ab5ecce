package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A feeder with its connections, or one connection alone, as the station list has it.
 *
 * @param connections empty once the tree has left the list
 */
@Internal
public record TreePlan(
        LoadControl control, long leaseMillis, @Nullable Node feeder, List<Node> connections, List<Unit> chargers) {
    public TreePlan {
        Require.between("lease_millis", (double) leaseMillis, (double) Times.SECOND, (double) Times.DAY);
        connections = List.copyOf(connections);
        chargers = List.copyOf(chargers);
        Set<String> names = connections.stream().map(Node::name).collect(Collectors.toSet());
        if (names.size() < connections.size()
                || chargers.stream().map(Unit::id).distinct().count() < chargers.size()
                || !chargers.stream().map(Unit::connection).allMatch(names::contains)) {
            throw new BadValueException("chargers", "must each be named once, on a connection that is named once");
        }
    }

    /**
     * A connection or a feeder.
     *
     * @param limitAmps on each phase
     * @param otherLoadKw the highest that was declared
     * @param batteryKw 0 with no battery
     */
    public record Node(
            String name,
            @Nullable Double limitKw,
            @Nullable Double limitAmps,
            double otherLoadKw,
            double batteryKw,
            double volts) {
        public Node {
            Require.between("grid_kw", Objects.requireNonNullElse(limitKw, 0.0), 0, GridConnection.MOST_KW);
            Require.between("grid_amps", Objects.requireNonNullElse(limitAmps, 0.0), 0, PhaseLimits.MOST_AMPS);
            Require.between("other_load_kw", otherLoadKw, 0, GridConnection.MOST_KW);
            Require.between("battery_kw", batteryKw, 0, GridConnection.MOST_KW);
            Require.between("volts", volts, 1, 1000);
        }

        public boolean isLimited() {
            return limitKw != null || limitAmps != null;
        }
    }

    /**
     * A charger.
     *
     * @param kw at each place
     * @param sharedKw at all of them together; null where each has its own power
     * @param leastRoutedKw no driver is routed to it for less
     * @param fallbackKw null for the default
     * @param hasLimits whether limits of evac's may be on it already
     */
    public record Unit(
            String id,
            String station,
            String connection,
            int places,
            SpeedClass speedClass,
            double kw,
            @Nullable Double sharedKw,
            double leastRoutedKw,
            Wiring wiring,
            double volts,
            @Nullable Double fallbackKw,
            long settleMillis,
            boolean hasLimits) {
        public Unit {
            Require.between("places", places, 1, Capacity.MAX_SLOTS);
            Require.positive("kw", kw, GridConnection.MOST_KW);
            Require.positive("shared_kw", Objects.requireNonNullElse(sharedKw, kw), GridConnection.MOST_KW);
            Require.between("volts", volts, 1, 1000);
            Require.between("fallback_kw", Objects.requireNonNullElse(fallbackKw, 0.0), 0, GridConnection.MOST_KW);
            Require.between("settle_seconds", Times.toSeconds(settleMillis), 0, ChargerControl.MOST_SETTLE_SECONDS);
        }

        /** What one ampere on each of its phases comes to. */
        public double wattsPerAmp() {
            return volts * wiring.phases();
        }
    }
}
