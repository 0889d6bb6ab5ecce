package dev.evac.planning.invest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares a budget between sites, each of which takes one of its paths: a knapsack with multiple choices. */
final class BudgetSplit {
    /** Up to this many ways to spend are all kept, which makes the split exact. */
    private static final int MOST_KEPT = 2000;

    private record Way(
            double cost,
            double value,
            @Nullable Way rest,
            @Nullable BuildPath last) {}

    private BudgetSplit() {}

    /** One path from each menu, which is a {@link #frontier}, with the most value within the budget; empty if no choice fits it. */
    static List<BuildPath> choose(List<List<BuildPath>> menus, double budget) {
        List<BuildPath> best =
                menus.stream().map(menu -> menu.get(menu.size() - 1)).toList();
        if (best.stream().mapToDouble(BuildPath::cost).sum() <= budget) {
            return best;
        }
        List<Way> ways = List.of(new Way(0, 0, null, null));
        for (List<BuildPath> menu : menus) {
            List<Way> longer = new ArrayList<>();
            for (BuildPath path : menu) {
                for (Way way : ways) {
                    if (way.cost() + path.cost() <= budget) {
                        longer.add(new Way(way.cost() + path.cost(), way.value() + path.value(), way, path));
                    }
                }
            }
            ways = thinned(frontier(longer, Way::cost, Way::value));
        }
        List<BuildPath> chosen = new ArrayList<>();
        for (Way way = ways.isEmpty() ? null : ways.get(ways.size() - 1);
                way != null && way.last() != null;
                way = way.rest()) {
            chosen.add(way.last());
        }
        Collections.reverse(chosen);
        return chosen;
    }

    /** Those that are worth more than every cheaper one, the cheapest first. */
    static <T> List<T> frontier(List<T> options, ToDoubleFunction<T> cost, ToDoubleFunction<T> value) {
        List<T> sorted = new ArrayList<>(options);
        sorted.sort(Comparator.comparingDouble(cost).thenComparingDouble(option -> -value.applyAsDouble(option)));
        List<T> kept = new ArrayList<>();
        for (T option : sorted) {
            if (kept.isEmpty() || value.applyAsDouble(option) > value.applyAsDouble(kept.get(kept.size() - 1))) {
                kept.add(option);
            }
        }
        return kept;
    }

    /** The cheapest, and the best in each of so many equal bands of cost. */
    private static List<Way> thinned(List<Way> ways) {
        if (ways.size() <= MOST_KEPT) {
            return ways;
        }
        double band = ways.get(ways.size() - 1).cost() / MOST_KEPT;
        return IntStream.range(0, ways.size())
                .filter(i -> i == 0
                        || i == ways.size() - 1
                        || Math.floor(ways.get(i).cost() / band)
                                != Math.floor(ways.get(i + 1).cost() / band))
                .mapToObj(ways::get)
                .toList();
    }
}
