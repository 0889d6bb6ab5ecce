package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import dev.evac.model.state.ChargerState;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.SupplyState;
import dev.evac.model.state.TreeState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tree's connections, feeder and chargers, joined up as its plan has them, and their records in the store. */
final class TreeParts {
    private final List<SupplyNode> nodes = new ArrayList<>();
    private final Map<String, ControlledCharger> chargers = new LinkedHashMap<>();
    private List<Place> places = List.of();

    /** The limits that the fallbacks were made for; null if the plan has changed since. */
    private @Nullable List<Amount> fallbacksFor;

    // What the store holds, so that only what differs from it is written.
    private final List<SupplyState> savedNodes = new ArrayList<>();
    private final List<ChargerState> savedChargers = new ArrayList<>();
    private final List<TreeState> savedTree = new ArrayList<>();

    TreeParts() {}

    TreeParts(TreeState state, ZoneStore store) {
        savedTree.add(state);
        for (int index = 0; index < state.supplies(); index++) {
            savedNodes.add(requireNonNull(store.get(SupplyState.class, index)));
        }
        for (int index = 0; index < state.chargers(); index++) {
            savedChargers.add(requireNonNull(store.get(ChargerState.class, index)));
        }
        savedNodes.forEach(node -> nodes.add(new SupplyNode(node)));
        savedChargers.forEach(charger -> chargers.put(charger.plan().id(), new ControlledCharger(charger)));
        join();
        assignFallbacks(state.clock());
    }

    static boolean isIn(TreePlan plan, SupplyNode node) {
        return (node.level == SupplyLevel.FEEDER ? Stream.ofNullable(plan.feeder()) : plan.connections().stream())
                .anyMatch(listed -> listed.name().equals(node.plan.name()));
    }

    List<SupplyNode> nodes() {
        return nodes;
    }

    Collection<ControlledCharger> chargers() {
        return chargers.values();
    }

    @Nullable
    ControlledCharger charger(String id) {
        return chargers.get(id);
    }

    List<Place> places() {
        return places;
    }

    void replan(TreePlan plan, long now) {
        Map<String, SupplyNode> before = new HashMap<>();
        nodes.forEach(node -> before.put(node.level + node.plan.name(), node));
        nodes.clear();
        BiConsumer<SupplyLevel, TreePlan.Node> keep = (level, listed) -> {
            SupplyNode node = before.getOrDefault(level + listed.name(), new SupplyNode(level, listed));
            node.plan = listed;
            // No digest but 0 is even, so the gateway tells of these stations' cars again.
            node.stations.replaceAll((station, heard) -> new SupplyState.HeardCars(station, 0, 2));
            nodes.add(node);
        };
        plan.connections().forEach(listed -> keep.accept(SupplyLevel.CONNECTION, listed));
        if (plan.feeder() != null) {
            keep.accept(SupplyLevel.FEEDER, plan.feeder());
        }
        Set<String> listed = new HashSet<>();
        for (TreePlan.Unit unit : plan.chargers()) {
            listed.add(unit.id());
            ControlledCharger charger = chargers.computeIfAbsent(unit.id(), id -> new ControlledCharger(unit));
            boolean moves = !unit.station().equals(charger.plan.station())
                    || !unit.connection().equals(charger.plan.connection());
            charger.relist(unit, now);
            if (moves) {
                charger.park(List.of(), now);
                charger.silent = false;
            }
        }
        for (ControlledCharger charger : chargers.values()) {
            charger.listed = listed.contains(charger.plan.id());
            for (Place place : charger.places) {
                if (!place.isListed()) {
                    place.leave();
                    place.commands.socketClosed(now);
                }
            }
        }
        join();
        fallbacksFor = null;
    }

    /** Forgets what is past, and keeps the fallbacks in step with the limits to come. */
    void advanceTo(long now) {
        nodes.forEach(node -> node.forgetPast(now));
        chargers.values().forEach(charger -> charger.forgetPast(now));
        places.forEach(place -> place.commands.forgetPast(now));
        if (chargers.values()
                .removeIf(charger ->
                        !charger.listed && charger.places.stream().allMatch(place -> place.counted(now) == 0))) {
            join();
        }
        assignFallbacks(now);
    }

    void save(TreeState state, ZoneStore store) {
        save(List.of(state), savedTree, store);
        save(nodes.stream().map(SupplyNode::state).toList(), savedNodes, store);
        save(chargers.values().stream().map(ControlledCharger::state).toList(), savedChargers, store);
    }

    private void assignFallbacks(long now) {
        List<Amount> lowest =
                nodes.stream().map(node -> node.limit(now, Times.NEVER)).toList();
        if (!lowest.equals(fallbacksFor)) {
            fallbacksFor = lowest;
            Fallbacks.assign(nodes, places.stream().filter(Place::isListed).toList(), now);
        }
    }

    private void join() {
        SupplyNode feeder = nodes.stream()
                .filter(node -> node.level == SupplyLevel.FEEDER)
                .findFirst()
                .orElse(null);
        Map<String, SupplyNode> connections = new LinkedHashMap<>();
        for (int index = 0; index < nodes.size(); index++) {
            SupplyNode node = nodes.get(index);
            node.index = index;
            if (node.level == SupplyLevel.CONNECTION) {
                connections.put(node.plan.name(), node);
                node.feeder = feeder;
                node.connections = List.of(node);
            }
        }
        if (feeder != null) {
            feeder.connections = List.copyOf(connections.values());
        }
        for (ControlledCharger charger : chargers.values()) {
            charger.nodes = Stream.concat(
                            Stream.ofNullable(connections.get(charger.plan.connection())), Stream.ofNullable(feeder))
                    .toList();
        }
        places = chargers.values().stream()
                .flatMap(charger -> charger.places.stream())
                .toList();
    }

    private static <T extends StateRecord> void save(List<T> records, List<T> saved, ZoneStore store) {
        for (int index = 0; index < Math.max(records.size(), saved.size()); index++) {
            if (index >= records.size()) {
                store.delete(saved.get(index).getClass(), index);
            } else if (index >= saved.size() || !records.get(index).equals(saved.get(index))) {
                store.put(index, records.get(index));
            }
        }
        saved.clear();
        saved.addAll(records);
    }
}
