package dev.evac.gateway.roster;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import dev.evac.model.network.Wiring;
import dev.evac.model.time.Times;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The listed stations by power tree, and each tree's plan. */
public final class PowerTrees {
    /** A plan and a connection's status must each fit in one record. */
    private static final int MOST_BYTES = 240_000;

    private static final int PLACE_BYTES = 60;

    private final Map<String, List<RosterEntry>> byTree = new TreeMap<>();
    private final Map<String, RosterEntry> byConnection = new HashMap<>();
    private final Map<String, RosterEntry> byFeeder = new HashMap<>();
    private final ControlSettings settings;

    PowerTrees(Collection<RosterEntry> entries, ControlSettings settings) {
        this.settings = settings;
        for (RosterEntry entry : entries) {
            ListedSupply supply = entry.supply();
            if (supply != null && entry.chargers().stream().anyMatch(point -> point.places() > 0)) {
                byTree.computeIfAbsent(supply.tree(), tree -> new ArrayList<>()).add(entry);
                byConnection.putIfAbsent(supply.connection().id(), entry);
                if (supply.connection().feeder() != null) {
                    byFeeder.putIfAbsent(supply.connection().feeder().id(), entry);
                }
            }
        }
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byTree.keySet());
    }

    /** Those in service. */
    public List<RosterEntry> stations(String tree) {
        return byTree.getOrDefault(tree, List.of());
    }

    /** A station on a connection or a feeder, through which reports reach its tree. */
    public @Nullable RosterEntry stationOn(SupplyLevel level, String name) {
        return (level == SupplyLevel.FEEDER ? byFeeder : byConnection).get(name);
    }

    /** Whether the list gives it a limit. */
    public boolean isLimited(String tree) {
        return stations(tree).stream()
                .anyMatch(entry -> requireNonNull(entry.supply()).connection().isLimited());
    }

    public boolean isTooLarge(String tree) {
        return stations(tree).stream()
                        .flatMapToLong(entry -> entry.chargers().stream().mapToLong(point -> {
                            String ids = point.id()
                                    + entry.id()
                                    + requireNonNull(entry.supply())
                                            .connection()
                                            .id();
                            return (long) point.places() * (PLACE_BYTES + ids.getBytes(StandardCharsets.UTF_8).length);
                        }))
                        .sum()
                > MOST_BYTES;
    }

    /** Empty for a tree that the list does not have. {@code hasLimits} is asked of each charger's id. */
    public TreePlan plan(String tree, Predicate<String> hasLimits) {
        Map<String, TreePlan.Node> connections = new TreeMap<>();
        List<TreePlan.Unit> chargers = new ArrayList<>();
        TreePlan.Node feeder = null;
        for (RosterEntry entry : stations(tree)) {
            ListedSupply supply = requireNonNull(entry.supply());
            GridConnection connection = supply.connection();
            PhaseLimits phases = supply.phases();
            connections.put(
                    connection.id(),
                    new TreePlan.Node(
                            connection.id(),
                            connection.limitKw(),
                            phases.gridAmps(),
                            connection.otherLoadKw(),
                            connection.battery() == null
                                    ? 0
                                    : connection.battery().kw(),
                            phases.volts()));
            if (connection.feeder() != null) {
                feeder = new TreePlan.Node(
                        connection.feeder().id(),
                        connection.feeder().limitKw(),
                        phases.feederAmps(),
                        0,
                        0,
                        phases.volts());
            }
            // A charger under control gets new limits anyway, and its plan then need not change once it has them.
            boolean controlled = connection.isLimited() && settings.control() != LoadControl.OFF;
            entry.chargers().stream()
                    .filter(point -> point.places() > 0)
                    .forEach(point -> chargers.add(unit(entry, point, !controlled && hasLimits.test(point.id()))));
        }
        return new TreePlan(
                settings.control(),
                settings.leaseSeconds() * Times.SECOND,
                feeder,
                List.copyOf(connections.values()),
                chargers);
    }

    public static Wiring wiringOf(RosterEntry entry, ListedSupply.Rating rating) {
        return Objects.requireNonNullElse(
                rating.control().wiring(), Wiring.usual(entry.station().speedClass(), rating.kw()));
    }

    private TreePlan.Unit unit(RosterEntry entry, ChargePoint point, boolean hasLimits) {
        ListedSupply supply = requireNonNull(entry.supply());
        ListedSupply.Rating rating = requireNonNull(supply.chargers().get(point.id()));
        double settleSeconds =
                Objects.requireNonNullElse(rating.control().settleSeconds(), (double) settings.settleSeconds());
        return new TreePlan.Unit(
                point.id(),
                entry.id(),
                supply.connection().id(),
                Math.min(point.places(), Capacity.MAX_SLOTS),
                entry.station().speedClass(),
                rating.kw(),
                rating.sharedKw(),
                supply.leastRoutedKw(),
                wiringOf(entry, rating),
                supply.phases().volts(),
                rating.control().fallbackKw(),
                Math.round(settleSeconds * Times.SECOND),
                hasLimits);
    }
}
