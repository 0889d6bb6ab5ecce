package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Mends a plan where sites affect each other, through a feeder or through drivers who move. Each is searched again beside
 * what its neighbours were given, and a new plan is taken only if a replay of them together is better.
 */
final class JointSearch {
    private static final int MOST_ROUNDS = 8;
    private static final int SMALL_GROUP = 5;
    private static final int NEAREST = 2;
    private static final int DETOURS = 3;
    private static final int NEAR_MISSES_IN_A_GROUP = 64;
    private static final long ALLOWANCE = PlanSearch.ALLOWANCE / MOST_ROUNDS;

    /** It bounds the sites that one round searches again, each of which tries a dozen builds or so. */
    private static final long DRIVERS_FOR_ONE_BUILD_EACH = 2_000_000;

    /** No round starts after so many have been replayed. */
    private static final long MOST_DRIVERS = 120_000_000;

    private record Pair(InvestSite one, BuildPath its, InvestSite other, BuildPath others) {}

    private final PlanSearch search;
    private final SiteReplays replays;
    private final InvestSettings settings;
    private final List<InvestSite> sites;
    private final List<Double> traffic;

    /** For each site that has neighbours, every path that has been on its menu or near it, by its builds. */
    private final Map<InvestSite, Map<List<Build>, BuildPath>> known = new LinkedHashMap<>();

    private final Map<InvestSite, Integer> searches = new HashMap<>();

    JointSearch(PlanSearch search, List<InvestSite> sites, SiteReplays replays, InvestSettings settings) {
        this.search = search;
        this.sites = sites;
        this.replays = replays;
        this.settings = settings;
        traffic = settings.traffic(settings.growth());
        sites.stream()
                .filter(site -> replays.groupOf(site).size() > 1)
                .forEach(site -> known.put(site, new LinkedHashMap<>()));
    }

    SitePaths improve(SitePaths start) {
        SitePaths plan = start;
        long end = replays.drivers() + MOST_DRIVERS;
        for (int round = 0; round < MOST_ROUNDS && replays.drivers() < end && !known.isEmpty(); round++) {
            SitePaths best = best(plan, proposals(plan));
            if (best.equals(plan)) {
                List<SitePaths> pairs = pairs(plan);
                best = best(plan, pairs);
                best = best.equals(plan) && known.size() <= SMALL_GROUP ? best(plan, detours(plan, pairs)) : best;
            }
            if (best.equals(plan)) {
                break;
            }
            plan = best;
        }
        return known.isEmpty() ? plan : pruned(plan);
    }

    /** Neighbours that stand in for each other all look needless at once, so each change is also proposed alone. */
    private List<SitePaths> proposals(SitePaths plan) {
        remember();
        Map<SiteOptions, List<Build>> starts = new LinkedHashMap<>();
        Iterator<InvestSite> due = known.keySet().stream()
                .filter(site -> mayGain(site, plan))
                .sorted(Comparator.<InvestSite>comparingInt(site -> searches.getOrDefault(site, 0))
                        .thenComparing(site -> !plan.at(site).builds())
                        .thenComparingDouble(site -> -knownAt(site)
                                .mapToDouble(BuildPath::value)
                                .max()
                                .orElse(0)))
                .iterator();
        double times = traffic.stream().mapToDouble(Double::doubleValue).sum();
        for (double drivers = 0; drivers < DRIVERS_FOR_ONE_BUILD_EACH && due.hasNext(); ) {
            InvestSite site = due.next();
            List<InvestSite> near = around(site, replays.groupOf(site));
            drivers += times * replays.sessions(near);
            searches.merge(site, 1, Integer::sum);
            starts.put(
                    new SiteOptions(
                            site,
                            near,
                            near.stream().map(other -> plan.at(other).byYear()).toList(),
                            replays,
                            settings),
                    Stream.concat(search.menuAt(site).stream(), Stream.of(plan.at(site)))
                            .flatMap(path -> path.byYear().stream())
                            .toList());
        }
        SitePaths all = search.restart(starts, ALLOWANCE);
        remember();
        return Stream.concat(
                        Stream.of(all),
                        known.keySet().stream()
                                .filter(site -> !all.at(site)
                                        .byYear()
                                        .equals(plan.at(site).byYear()))
                                .flatMap(site -> with(plan, Map.of(site, search.menuAt(site))).stream()))
                .toList();
    }

    /** Where nothing pays alone, neighbours seldom make it pay. A shared feeder is short only when they are there. */
    private boolean mayGain(InvestSite site, SitePaths plan) {
        List<InvestSite> group = replays.groupOf(site);
        return group.size() <= SMALL_GROUP
                || Double.isFinite(site.connection.feederKw())
                || group.stream().anyMatch(other -> plan.at(other).builds());
    }

    /** Without the sites that their groups are better off not building at, which the rounds may not have reached. */
    private SitePaths pruned(SitePaths plan) {
        Map<InvestSite, SitePaths> without = new LinkedHashMap<>();
        known.keySet().stream()
                .filter(site -> plan.at(site).builds())
                .forEach(site -> without.put(site, plan.without(List.of(site))));
        replays.run(
                "Neighbours",
                Stream.concat(
                        trials(plan),
                        without.entrySet().stream()
                                .flatMap(each -> years().mapToObj(year -> replays.trial(
                                        each.getKey(), each.getValue().in(year), traffic.get(year))))));
        ToDoubleFunction<InvestSite> gain =
                site -> valueOfGroup(site, requireNonNull(without.get(site))) - valueOfGroup(site, plan);
        Collection<InvestSite> worst = without.keySet().stream()
                .filter(site -> gain.applyAsDouble(site) > 0)
                .collect(Collectors.toMap(
                        replays::groupOf, site -> site, BinaryOperator.maxBy(Comparator.comparingDouble(gain))))
                .values();
        return worst.isEmpty() ? plan : pruned(plan.without(worst));
    }

    /** A large group is slow to replay, so a site is searched beside its feeder's sites and its stations' nearest alone. */
    private static List<InvestSite> around(InvestSite site, List<InvestSite> group) {
        Set<InvestSite> nearest = site.stations.stream()
                .flatMap(own -> group.stream()
                        .filter(other -> !other.equals(site) && Double.isFinite(other.milesFrom(own.station())))
                        .sorted(Comparator.comparingDouble(other -> other.milesFrom(own.station())))
                        .limit(NEAREST))
                .collect(Collectors.toSet());
        return group.stream()
                .filter(other -> group.size() <= SMALL_GROUP
                        || nearest.contains(other)
                        || other.connection.tree().equals(site.connection.tree()))
                .toList();
    }

    /** Plans in which two neighbours change at once, the likeliest first, while the allowance lasts. */
    private List<SitePaths> pairs(SitePaths plan) {
        double left = settings.budget()
                - known.keySet().stream()
                        .mapToDouble(site -> plan.at(site).cost())
                        .sum();
        Iterator<Pair> pairs = known.keySet().stream()
                .filter(site -> plan.at(site).builds())
                .flatMap(one -> replays.groupOf(one).stream()
                        .filter(other -> !other.equals(one))
                        .flatMap(other -> knownAt(one)
                                .flatMap(its -> knownAt(other).map(others -> new Pair(one, its, other, others)))))
                .filter(pair -> change(pair, plan, BuildPath::cost) <= left)
                .sorted(Comparator.comparingDouble(pair -> -change(pair, plan, BuildPath::value)))
                .iterator();
        List<SitePaths> plans = new ArrayList<>();
        Set<SiteReplays.Trial> counted = new HashSet<>();
        for (long drivers = 0; drivers < ALLOWANCE && pairs.hasNext(); ) {
            Pair pair = pairs.next();
            SitePaths changed = with(
                            plan, Map.of(pair.one(), List.of(pair.its()), pair.other(), List.of(pair.others())))
                    .orElse(plan);
            plans.add(changed);
            // Weighing a plan takes time too, though its replays be known.
            drivers += sites.size() * 100L
                    + trials(changed)
                            .filter(counted::add)
                            .mapToLong(replays::driversIn)
                            .sum();
        }
        return plans;
    }

    /** What the best of the worse plans with other chargers lead to. */
    private List<SitePaths> detours(SitePaths plan, List<SitePaths> worse) {
        Function<SitePaths, List<List<Build.Purchase>>> chargers = each -> sites.stream()
                .map(each.in(traffic.size() - 1))
                .map(Build::chargers)
                .toList();
        Set<List<List<Build.Purchase>>> seen = new HashSet<>(Set.of(chargers.apply(plan)));
        return worse.stream()
                .sorted(Comparator.comparingDouble(each -> -value(each)))
                .filter(each -> seen.add(chargers.apply(each)))
                .limit(DETOURS)
                .flatMap(each -> proposals(each).stream())
                .toList();
    }

    private static double change(Pair pair, SitePaths plan, ToDoubleFunction<BuildPath> figure) {
        return figure.applyAsDouble(pair.its())
                + figure.applyAsDouble(pair.others())
                - figure.applyAsDouble(plan.at(pair.one()))
                - figure.applyAsDouble(plan.at(pair.other()));
    }

    /** Some sites choose from new menus, their like stay as they are, and those with no neighbours take what money is left. */
    private Optional<SitePaths> with(SitePaths plan, Map<InvestSite, List<BuildPath>> menus) {
        return search.split(site ->
                menus.getOrDefault(site, known.containsKey(site) ? List.of(plan.at(site)) : search.menuAt(site)));
    }

    /** {@code plan} itself, unless another is better. */
    private SitePaths best(SitePaths plan, List<SitePaths> others) {
        List<SitePaths> plans = Stream.concat(Stream.of(plan), others.stream()).toList();
        replays.run("Neighbours", plans.stream().flatMap(this::trials));
        double[] values = plans.stream().mapToDouble(this::value).toArray();
        return plans.get(IntStream.range(0, values.length)
                .reduce((best, next) -> values[next] > values[best] ? next : best)
                .orElseThrow());
    }

    /** Of the whole network with a plan, and not of its gain alone. */
    private double value(SitePaths plan) {
        return sites.stream()
                .filter(site -> replays.groupOf(site).get(0).equals(site))
                .mapToDouble(site -> valueOfGroup(site, plan))
                .sum();
    }

    private double valueOfGroup(InvestSite member, SitePaths plan) {
        Valuation valuation = new Valuation(settings);
        double value = 0;
        for (int year = 0; year < traffic.size(); year++) {
            value += valuation.ofGain(
                    SiteYear.total(replays.get(replays.trial(member, plan.in(year), traffic.get(year)))), year);
            for (InvestSite site : replays.groupOf(member)) {
                value += valuation.ofCost(
                        site.cost(plan.at(site).before(year), plan.in(year).apply(site)), year);
            }
        }
        return value;
    }

    private Stream<SiteReplays.Trial> trials(SitePaths plan) {
        return years().boxed().flatMap(year -> replays.trials(plan.in(year), traffic.get(year)));
    }

    private IntStream years() {
        return IntStream.range(0, traffic.size());
    }

    private void remember() {
        known.forEach((site, paths) -> search.goodPathsAt(
                        site, NEAR_MISSES_IN_A_GROUP / replays.groupOf(site).size())
                .forEach(path -> paths.put(path.byYear(), path)));
    }

    private Stream<BuildPath> knownAt(InvestSite site) {
        return requireNonNull(known.get(site)).values().stream();
    }
}
