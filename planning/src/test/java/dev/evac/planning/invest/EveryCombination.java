package dev.evac.planning.invest;

import dev.evac.planning.advice.PowerBounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the best plan of two years by trying every pair of builds within some bounds. It shares only the replays and prices with the search. */
record EveryCombination(
        List<InvestSite> sites,
        SiteReplays replays,
        InvestSettings settings,
        Function<InvestSite, List<Build>> builds) {
    /** Up to so many more chargers of either offer, with or without a faster one in the first's place, on every grid and battery. */
    static List<Build> upTo(int chargers, int leastGrid, int mostGrid, int batteries, int feederSteps) {
        List<Build> all = new ArrayList<>();
        for (int slow = 0; slow <= chargers; slow++) {
            for (int fast = 0; slow + fast <= chargers; fast++) {
                Build added = Build.NONE
                        .plus(Collections.nCopies(slow, new Build.Purchase(0, 0, Build.Purchase.ADDED)))
                        .plus(Collections.nCopies(fast, new Build.Purchase(0, 1, Build.Purchase.ADDED)));
                all.addAll(List.of(added, added.plus(List.of(new Build.Purchase(0, 1, 0)))));
            }
        }
        return all.stream()
                .flatMap(build -> IntStream.rangeClosed(leastGrid, mostGrid).mapToObj(build::plusGrid))
                .flatMap(build -> IntStream.rangeClosed(0, batteries).mapToObj(build::plusBatteries))
                .flatMap(build -> IntStream.rangeClosed(0, feederSteps).mapToObj(build::plusFeeder))
                .toList();
    }

    double bestValue() {
        Map<Double, Double> byCost = Map.of(0.0, 0.0);
        for (List<InvestSite> group :
                sites.stream().map(replays::groupOf).distinct().toList()) {
            Map<Double, Double> own = valuesByCost(group);
            Map<Double, Double> joined = new HashMap<>();
            byCost.forEach((cost, value) -> own.forEach((more, gain) -> {
                if (cost + more <= settings.budget()) {
                    joined.merge(cost + more, value + gain, Math::max);
                }
            }));
            byCost = joined;
        }
        return Collections.max(byCost.values());
    }

    private Map<Double, Double> valuesByCost(List<InvestSite> group) {
        List<List<Build>> joint = List.of(List.of());
        for (InvestSite site : group) {
            joint = joint.stream()
                    .flatMap(start -> builds.apply(site).stream()
                            .filter(build -> site.limitKw(build) > 0)
                            .map(build -> Stream.concat(start.stream(), Stream.of(build))
                                    .toList()))
                    .filter(start ->
                            cost(group, Collections.nCopies(start.size(), Build.NONE), start) <= settings.budget())
                    .toList();
        }
        List<Build> none = Collections.nCopies(group.size(), Build.NONE);
        double[] first = values(group, joint, 0);
        double[] second = values(group, joint, 1);
        Valuation valuation = new Valuation(settings);
        Map<Double, Double> byCost = new HashMap<>();
        for (int one = 0; one < joint.size(); one++) {
            double early = cost(group, none, joint.get(one));
            for (int two = 0; two < joint.size(); two++) {
                double gains = first[one] + second[two];
                double late = Double.isNaN(gains) ? Double.NaN : cost(group, joint.get(one), joint.get(two));
                if (early + late <= settings.budget()) {
                    byCost.merge(
                            early + late, gains + valuation.ofCost(early, 0) + valuation.ofCost(late, 1), Math::max);
                }
            }
        }
        return byCost;
    }

    private double[] values(List<InvestSite> group, List<List<Build>> joint, int year) {
        Function<List<Build>, SiteReplays.Trial> trial = each -> new SiteReplays.Trial(
                group, each, settings.traffic(settings.growth()).get(year));
        replays.run("", joint.stream().map(trial));
        Accounts without = SiteYear.total(replays.get(trial.apply(Collections.nCopies(group.size(), Build.NONE))));
        return joint.stream()
                .mapToDouble(each -> {
                    SiteReplays.Trial unshrunk =
                            trial.apply(each.stream().map(Build::unshrunk).toList());
                    replays.run("", Stream.of(unshrunk));
                    List<SiteYear> years = replays.get(trial.apply(each));
                    return IntStream.range(0, each.size())
                                    .allMatch(site -> years.get(site)
                                            .cost()
                                            .isWithin(
                                                    PowerBounds.USUAL,
                                                    replays.get(unshrunk)
                                                            .get(site)
                                                            .cost()))
                            ? new Valuation(settings)
                                    .ofGain(SiteYear.total(years).minus(without), year)
                            : Double.NaN;
                })
                .toArray();
    }

    /** NaN if the later builds cannot follow the earlier. */
    private static double cost(List<InvestSite> group, List<Build> from, List<Build> to) {
        double cost = 0;
        for (int site = 0; site < to.size() && !Double.isNaN(cost); site++) {
            cost += to.get(site).canFollow(from.get(site))
                    ? group.get(site).cost(from.get(site), to.get(site))
                    : Double.NaN;
        }
        return cost;
    }
}
