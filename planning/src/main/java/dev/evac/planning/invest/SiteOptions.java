package dev.evac.planning.invest;

import dev.evac.planning.advice.PowerBounds;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The builds that have been tried at one site, while its neighbours keep to their paths, and the best ways through them. */
final class SiteOptions {
    final InvestSite site;

    private final List<InvestSite> among;
    private final List<List<Build>> others;
    private final SiteReplays replays;
    private final InvestSettings settings;
    private final Valuation valuation;
    private final List<Double> traffic;

    /** What each is worth in each year; NaN in one in which it slows cars too much. */
    private final Map<Build, double[]> values = new LinkedHashMap<>();

    private final Set<Build> explored = new HashSet<>();
    private List<BuildPath> ends = List.of();

    /** {@code paths} has the builds of each of {@code among}, year by year; the site's own are ignored. */
    SiteOptions(
            InvestSite site,
            List<InvestSite> among,
            List<List<Build>> paths,
            SiteReplays replays,
            InvestSettings settings) {
        this.site = site;
        this.among = among;
        this.replays = replays;
        this.settings = settings;
        others = paths;
        valuation = new Valuation(settings);
        traffic = settings.traffic(settings.growth());
    }

    /** What must have been run before a build is {@linkplain #add added}. */
    Stream<SiteReplays.Trial> trialsFor(Build build) {
        return Stream.of(Build.NONE, build, build.unshrunk())
                .distinct()
                .flatMap(each -> years().mapToObj(year -> trial(each, year)));
    }

    void add(Collection<Build> builds) {
        for (Build build : builds) {
            values.put(
                    build,
                    years().mapToDouble(year -> slowsTooMuch(build, year)
                                    ? Double.NaN
                                    : valuation.ofGain(
                                            SiteYear.total(replays.get(trial(build, year)))
                                                    .minus(SiteYear.total(replays.get(trial(Build.NONE, year)))),
                                            year))
                            .toArray());
        }
        ends = paths();
    }

    /** The best path for each amount of money, the cheapest first. */
    List<BuildPath> menu() {
        return BudgetSplit.frontier(ends, BuildPath::cost, BuildPath::value);
    }

    /** The few paths that come nearest to the menu without being on it. */
    List<BuildPath> nearMisses(int most) {
        List<BuildPath> menu = menu();
        ToDoubleFunction<BuildPath> behind = path -> menu.stream()
                        .filter(best -> best.cost() <= path.cost())
                        .mapToDouble(BuildPath::value)
                        .max()
                        .orElse(0)
                - path.value();
        return ends.stream()
                .filter(path -> !menu.contains(path))
                .sorted(Comparator.comparingDouble(behind))
                .limit(most)
                .toList();
    }

    /** The untried builds that are one move from those of a path. Each build gives its moves only once. */
    List<Build> explore(BuildPath path) {
        return Stream.concat(Stream.of(Build.NONE), path.byYear().stream())
                .filter(explored::add)
                .flatMap(build -> new BuildMoves(
                                site,
                                build,
                                years().mapToObj(year -> own(build, year)).toList(),
                                settings)
                        .all())
                .filter(build -> !values.containsKey(build) && site.cost(Build.NONE, build) <= settings.budget())
                .distinct()
                .toList();
    }

    /** Year by year, the best ways to have each build. */
    private List<BuildPath> paths() {
        Map<Build, Map<Build, Double>> costsTo = new HashMap<>();
        Map<Build, List<BuildPath>> reached = Map.of(Build.NONE, List.of(BuildPath.none(0)));
        for (int year = 0; year < traffic.size(); year++) {
            Map<Build, List<BuildPath>> next = new LinkedHashMap<>();
            for (Map.Entry<Build, double[]> option : values.entrySet()) {
                Build build = option.getKey();
                List<BuildPath> ways = new ArrayList<>();
                for (Map.Entry<Build, Double> step :
                        costsTo.computeIfAbsent(build, this::costsTo).entrySet()) {
                    double value = option.getValue()[year] + valuation.ofCost(step.getValue(), year);
                    for (BuildPath path : reached.getOrDefault(step.getKey(), List.of())) {
                        if (!Double.isNaN(value) && path.cost() + step.getValue() <= settings.budget()) {
                            ways.add(path.then(build, step.getValue(), value));
                        }
                    }
                }
                next.put(build, BudgetSplit.frontier(ways, BuildPath::cost, BuildPath::value));
            }
            reached = next;
        }
        return reached.values().stream().flatMap(List::stream).toList();
    }

    private Map<Build, Double> costsTo(Build build) {
        Map<Build, Double> costs = new LinkedHashMap<>();
        values.keySet().stream()
                .filter(build::canFollow)
                .forEach(earlier -> costs.put(earlier, site.cost(earlier, build)));
        return costs;
    }

    /** Waiting costs the operator nothing in a replay, so a smaller connection is held to the bounds of a grid study. */
    private boolean slowsTooMuch(Build build, int year) {
        return !own(build, year)
                .cost()
                .isWithin(PowerBounds.USUAL, own(build.unshrunk(), year).cost());
    }

    private SiteYear own(Build build, int year) {
        return replays.get(trial(build, year)).get(among.indexOf(site));
    }

    private SiteReplays.Trial trial(Build build, int year) {
        return new SiteReplays.Trial(
                among,
                IntStream.range(0, among.size())
                        .mapToObj(index -> among.get(index).equals(site)
                                ? build
                                : others.get(index).get(year))
                        .toList(),
                traffic.get(year));
    }

    private IntStream years() {
        return IntStream.range(0, traffic.size());
    }
}
