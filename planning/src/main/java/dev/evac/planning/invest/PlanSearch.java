package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a path for each site.
 *
 * <p>Every site is first searched alone. Moves are always tried from the builds that the budget is spent on, and from
 * other good ones while an allowance of replayed drivers lasts. Where sites affect each other, each is then searched
 * again beside what its neighbours were given, and a new plan is taken only if a replay of them together is better.
 */
final class PlanSearch {
    /** A count of drivers and not a time, so that every machine finds the same plan. */
    private static final long ALLOWANCE = 16_000_000;

    private static final int NEAR_MISSES = 4;
    private static final int MOST_ROUNDS = 8;
    private static final int MOST_PAIRED = 8;

    private final List<InvestSite> sites;
    private final SiteReplays replays;
    private final InvestSettings settings;
    private final List<Double> traffic;
    private final Map<InvestSite, SiteOptions> options = new LinkedHashMap<>();

    private PlanSearch(List<InvestSite> sites, SiteReplays replays, InvestSettings settings) {
        this.sites = sites;
        this.replays = replays;
        this.settings = settings;
        traffic = settings.traffic(settings.growth());
    }

    static Map<InvestSite, BuildPath> run(List<InvestSite> sites, SiteReplays replays, InvestSettings settings) {
        return new PlanSearch(sites, replays, settings).run();
    }

    private Map<InvestSite, BuildPath> run() {
        sites.forEach(site -> options.put(site, new SiteOptions(site, List.of(site), List.of(), replays, settings)));
        tryOut(each(options.values(), site -> List.of(Build.NONE)));
        Map<InvestSite, BuildPath> plan = deepen(ALLOWANCE);
        for (int round = 0; round < MOST_ROUNDS && sites.stream().anyMatch(this::hasNeighbours); round++) {
            Map<InvestSite, BuildPath> better = improve(plan);
            if (better == null) {
                break;
            }
            plan = better;
        }
        return plan;
    }

    /** Tries moves until none is left that may be tried, and returns the best split of the budget. */
    private Map<InvestSite, BuildPath> deepen(long allowance) {
        long end = replays.drivers() + allowance;
        while (true) {
            Map<InvestSite, BuildPath> plan =
                    requireNonNull(split(site -> optionsAt(site).menu()));
            Map<SiteOptions, List<Build>> moves =
                    each(options.values(), own -> own.explore(requireNonNull(plan.get(own.site))));
            if (moves.isEmpty()) {
                moves = upTo(end - replays.drivers(), SiteOptions::menu);
            }
            if (moves.isEmpty()) {
                moves = upTo(
                        end - replays.drivers(),
                        own -> own.nearMisses().stream().limit(NEAR_MISSES).toList());
            }
            if (moves.isEmpty()) {
                return plan;
            }
            tryOut(moves);
        }
    }

    /** Moves from the sites' paths, one of each in turn, until they come to so many drivers. */
    private Map<SiteOptions, List<Build>> upTo(long drivers, Function<SiteOptions, List<BuildPath>> paths) {
        Map<SiteOptions, List<Build>> moves = new LinkedHashMap<>();
        Queue<Map.Entry<SiteOptions, Iterator<BuildPath>>> turns = new ArrayDeque<>();
        options.values()
                .forEach(own -> turns.add(Map.entry(own, paths.apply(own).iterator())));
        for (long left = drivers; left > 0 && !turns.isEmpty(); ) {
            Map.Entry<SiteOptions, Iterator<BuildPath>> turn = turns.remove();
            if (turn.getValue().hasNext()) {
                turns.add(turn);
                for (Build build : turn.getKey().explore(turn.getValue().next())) {
                    moves.computeIfAbsent(turn.getKey(), own -> new ArrayList<>())
                            .add(build);
                    left -= turn.getKey()
                            .trialsFor(build)
                            .mapToLong(replays::driversIn)
                            .sum();
                }
            }
        }
        return moves;
    }

    /** A plan that is better than this one when neighbours are replayed together, or null. */
    private @Nullable Map<InvestSite, BuildPath> improve(Map<InvestSite, BuildPath> plan) {
        Map<SiteOptions, List<Build>> again = new LinkedHashMap<>();
        for (InvestSite site : sites) {
            List<InvestSite> group = replays.groupOf(site);
            if (hasNeighbours(site)
                    && group.stream()
                            .anyMatch(other -> requireNonNull(plan.get(other)).cost() > 0)) {
                SiteOptions beside = new SiteOptions(
                        site,
                        group,
                        group.stream()
                                .map(other -> requireNonNull(plan.get(other)).byYear())
                                .toList(),
                        replays,
                        settings);
                again.put(
                        beside,
                        Stream.concat(optionsAt(site).menu().stream(), Stream.of(requireNonNull(plan.get(site))))
                                .flatMap(path -> path.byYear().stream())
                                .distinct()
                                .toList());
                options.put(site, beside);
            }
        }
        tryOut(again);
        Map<InvestSite, BuildPath> proposed = deepen(ALLOWANCE / MOST_ROUNDS);
        // Neighbours that stand in for each other all look needless at once, so fewer changes are tried as well.
        List<InvestSite> changed = sites.stream()
                .filter(site -> hasNeighbours(site)
                        && !requireNonNull(proposed.get(site))
                                .byYear()
                                .equals(requireNonNull(plan.get(site)).byYear()))
                .toList();
        List<Map<InvestSite, BuildPath>> plans = new ArrayList<>(List.of(plan, proposed));
        for (int one = 0; one < changed.size(); one++) {
            for (int other = one; other < Math.max(one + 1, Math.min(MOST_PAIRED, changed.size())); other++) {
                List<InvestSite> free = List.of(changed.get(one), changed.get(other));
                Optional.ofNullable(split(site -> free.contains(site) || !hasNeighbours(site)
                                ? optionsAt(site).menu()
                                : List.of(requireNonNull(plan.get(site)))))
                        .ifPresent(plans::add);
            }
        }
        replays.run("Neighbours", plans.stream().flatMap(this::trials));
        Map<InvestSite, BuildPath> best = Collections.max(plans, Comparator.comparingDouble(this::value));
        return value(best) > value(plan) ? best : null;
    }

    /** Of the whole network with a plan, and not of its gain alone. */
    private double value(Map<InvestSite, BuildPath> plan) {
        Valuation valuation = new Valuation(settings);
        double value = 0;
        for (int year = 0; year < traffic.size(); year++) {
            value += valuation.ofGain(replays.total(trials(plan, year)), year);
            for (InvestSite site : sites) {
                BuildPath path = requireNonNull(plan.get(site));
                value += valuation.ofCost(
                        site.cost(path.before(year), path.byYear().get(year)), year);
            }
        }
        return value;
    }

    private Stream<SiteReplays.Trial> trials(Map<InvestSite, BuildPath> plan) {
        return IntStream.range(0, traffic.size()).boxed().flatMap(year -> trials(plan, year));
    }

    private Stream<SiteReplays.Trial> trials(Map<InvestSite, BuildPath> plan, int year) {
        return replays.trials(site -> requireNonNull(plan.get(site)).byYear().get(year), traffic.get(year));
    }

    /** Null if no choice fits the budget. */
    private @Nullable Map<InvestSite, BuildPath> split(Function<InvestSite, List<BuildPath>> menu) {
        List<BuildPath> chosen = BudgetSplit.choose(sites.stream().map(menu).toList(), settings.budget());
        return chosen.isEmpty()
                ? null
                : IntStream.range(0, sites.size()).boxed().collect(Collectors.toMap(sites::get, chosen::get));
    }

    private void tryOut(Map<SiteOptions, List<Build>> builds) {
        replays.run(
                "Trying builds",
                builds.entrySet().stream()
                        .flatMap(own -> own.getValue().stream().flatMap(own.getKey()::trialsFor)));
        builds.forEach(SiteOptions::add);
    }

    /** Without the sites that have none. */
    private static Map<SiteOptions, List<Build>> each(
            Collection<SiteOptions> all, Function<SiteOptions, List<Build>> builds) {
        Map<SiteOptions, List<Build>> found = new LinkedHashMap<>();
        all.forEach(own -> found.put(own, builds.apply(own)));
        found.values().removeIf(List::isEmpty);
        return found;
    }

    private SiteOptions optionsAt(InvestSite site) {
        return requireNonNull(options.get(site));
    }

    private boolean hasNeighbours(InvestSite site) {
        return replays.groupOf(site).size() > 1;
    }
}
