package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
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

/**
 * Finds a path for each site, as if no other site changed. Moves are always tried from the builds that the budget is
 * spent on, and from other good ones while an allowance of replayed drivers lasts.
 */
final class PlanSearch {
    /** A count of drivers and not a time, so that every machine finds the same plan. */
    static final long ALLOWANCE = 16_000_000;

    private static final int NEAR_MISSES = 4;

    private final List<InvestSite> sites;
    private final SiteReplays replays;
    private final InvestSettings settings;
    private final Map<InvestSite, SiteOptions> options = new LinkedHashMap<>();

    private PlanSearch(List<InvestSite> sites, SiteReplays replays, InvestSettings settings) {
        this.sites = sites;
        this.replays = replays;
        this.settings = settings;
    }

    static SitePaths run(List<InvestSite> sites, SiteReplays replays, InvestSettings settings) {
        PlanSearch search = new PlanSearch(sites, replays, settings);
        Map<SiteOptions, List<Build>> alone = new LinkedHashMap<>();
        sites.forEach(site -> alone.put(new SiteOptions(site, List.of(site), List.of(), replays, settings), List.of()));
        SitePaths plan = search.restart(alone, ALLOWANCE);
        return new JointSearch(search, sites, replays, settings).improve(plan);
    }

    /** Searches some sites anew from these builds, and returns the best split of the budget between all. */
    SitePaths restart(Map<SiteOptions, List<Build>> starts, long allowance) {
        Map<SiteOptions, List<Build>> moves = new LinkedHashMap<>();
        starts.forEach((own, builds) -> {
            options.put(own.site, own);
            moves.put(
                    own,
                    Stream.concat(Stream.of(Build.NONE), builds.stream())
                            .distinct()
                            .toList());
        });
        tryOut(moves);
        return deepen(replays.drivers() + allowance);
    }

    List<BuildPath> menuAt(InvestSite site) {
        return requireNonNull(options.get(site)).menu();
    }

    /** Its menu, and so many paths that come near it. */
    Stream<BuildPath> goodPathsAt(InvestSite site, int nearMisses) {
        return Stream.concat(menuAt(site).stream(), requireNonNull(options.get(site)).nearMisses(nearMisses).stream());
    }

    /** Empty if no choice fits the budget. */
    Optional<SitePaths> split(Function<InvestSite, List<BuildPath>> menu) {
        List<BuildPath> chosen = BudgetSplit.choose(sites.stream().map(menu).toList(), settings.budget());
        return chosen.isEmpty()
                ? Optional.empty()
                : Optional.of(new SitePaths(
                        IntStream.range(0, sites.size()).boxed().collect(Collectors.toMap(sites::get, chosen::get))));
    }

    /** The allowance ends when this many drivers have been replayed. */
    private SitePaths deepen(long end) {
        while (true) {
            SitePaths plan = split(this::menuAt).orElseThrow();
            Map<SiteOptions, List<Build>> moves = movesUpTo(Long.MAX_VALUE, own -> List.of(plan.at(own.site)));
            if (moves.isEmpty()) {
                moves = movesUpTo(end - replays.drivers(), SiteOptions::menu);
            }
            if (moves.isEmpty()) {
                moves = movesUpTo(end - replays.drivers(), own -> own.nearMisses(NEAR_MISSES));
            }
            if (moves.isEmpty()) {
                return plan;
            }
            tryOut(moves);
        }
    }

    /** Moves from the sites' paths, one of each in turn, until they come to so many drivers. */
    private Map<SiteOptions, List<Build>> movesUpTo(long drivers, Function<SiteOptions, List<BuildPath>> paths) {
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

    private void tryOut(Map<SiteOptions, List<Build>> builds) {
        replays.run(
                "Trying builds",
                builds.entrySet().stream()
                        .flatMap(own -> own.getValue().stream().flatMap(own.getKey()::trialsFor)));
        builds.forEach(SiteOptions::add);
    }
}
