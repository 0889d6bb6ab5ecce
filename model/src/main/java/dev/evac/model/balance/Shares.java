package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Wiring;
import dev.evac.model.power.FairShare;
import dev.evac.model.power.PowerTree;
import dev.evac.model.power.Watts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shares what a ledger has left among places, max-min fair, with the twin's {@link PowerTree} and {@link FairShare}. */
final class Shares {
    private Shares() {}

    /** Each place's share, from its floor to its want. {@code left} has none of them booked, and room for the floors. */
    static Map<Place, Long> of(
            List<Place> takers, ToLongFunction<Place> floor, ToLongFunction<Place> want, Ledger left) {
        Map<Place, Long> shares = new LinkedHashMap<>();
        Ledger ledger = left.copy();
        List<Place> open = new ArrayList<>(takers);
        while (!open.isEmpty()) {
            open.forEach(place -> shares.put(place, Math.max(floor.applyAsLong(place), want.applyAsLong(place))));
            withinPhases(open, shares, ledger.copy());
            withinPower(open, shares, ledger);
            Set<Place> starved = open.stream()
                    .filter(place -> requireNonNull(shares.get(place)) < floor.applyAsLong(place))
                    .collect(Collectors.toSet());
            if (starved.isEmpty()) {
                break;
            }
            for (Place place : starved) {
                shares.put(place, floor.applyAsLong(place));
                ledger.change(place, 0, floor.applyAsLong(place));
            }
            open.removeAll(starved);
        }
        return shares;
    }

    /** Cars on the tightest phase get equal currents, and what they leave of the others goes to the rest. */
    private static void withinPhases(List<Place> takers, Map<Place, Long> shares, Ledger ledger) {
        record Line(SupplyNode node, int number) {}
        Set<Place> open = new LinkedHashSet<>(takers);
        while (true) {
            Map<Line, List<Place>> lines = new LinkedHashMap<>();
            for (Place place : open) {
                for (SupplyNode node : place.charger.nodes) {
                    for (int line = 1; line <= Wiring.LINES; line++) {
                        if (Amount.isFinite(ledger.left(node, line))
                                && place.charger.plan.wiring().countsOn(line)) {
                            lines.computeIfAbsent(new Line(node, line), key -> new ArrayList<>())
                                    .add(place);
                        }
                    }
                }
            }
            long lowest = Watts.UNLIMITED;
            List<Place> tightest = List.of();
            for (Map.Entry<Line, List<Place>> line : lines.entrySet()) {
                FairShare currents = new FairShare();
                line.getValue()
                        .forEach(place -> currents.add(place.charger.milliamps(requireNonNull(shares.get(place)))));
                long level = currents.levelFor(Math.max(
                        0, ledger.left(line.getKey().node(), line.getKey().number())));
                if (level < lowest) {
                    lowest = level;
                    tightest = line.getValue();
                }
            }
            if (tightest.isEmpty()) {
                return;
            }
            for (Place place : tightest) {
                ledger.change(place, 0, shares.merge(place, place.charger.watts(lowest), Math::min));
                open.remove(place);
            }
        }
    }

    private static void withinPower(List<Place> takers, Map<Place, Long> shares, Ledger ledger) {
        List<SupplyNode> path = takers.get(0).charger.nodes;
        Double feederKw = path.size() > 1 ? kwLeft(path.get(1), ledger) : null;
        PowerTree tree = new PowerTree(feederKw == null ? Double.POSITIVE_INFINITY : feederKw);
        Map<SupplyNode, PowerTree.Branch> branches = new HashMap<>();
        Function<Place, PowerTree.Branch> branchOf = place -> branches.computeIfAbsent(
                place.charger.nodes.get(0),
                node -> tree.add(GridConnection.unlimited(node.plan.name()).withLimitKw(kwLeft(node, ledger))));
        takers.forEach(place -> branchOf.apply(place).cars.add(requireNonNull(shares.get(place))));
        tree.share();
        takers.forEach(place -> shares.merge(place, branchOf.apply(place).level(), Math::min));
    }

    private static @Nullable Double kwLeft(SupplyNode node, Ledger ledger) {
        Double kw = Amount.inUnits(Math.max(0, ledger.left(node, Ledger.POWER)));
        return kw == null ? null : Double.valueOf(Math.min(kw, GridConnection.MOST_KW));
    }
}
